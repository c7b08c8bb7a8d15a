using System.IO.Compression;
using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Feeds;

internal static class FeedBytes
{
    public static byte[] Of(string text, string encoding = "utf-8") => (encoding == "utf-32" ? Encoding.UTF32 : Charsets.ForLabel(encoding)).GetBytes(text);

    public static byte[] Packed(byte[] bytes, int layers = 1)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }
        return layers == 1 ? packed.ToArray() : Packed(packed.ToArray(), layers - 1);
    }
}
