using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace ScriptCrawler.Tests.Archives;

/// <summary>Makes records as another program would, with none of the crawler's own code. Each character is one byte.</summary>
internal static class Records
{
    public const string Host = "http://site.test";

    public static string Record(string type, string path, string block, params string[] fields) =>
        string.Join(
            "\r\n", ["WARC/1.0", $"WARC-Type: {type}", $"WARC-Target-URI: {Host}{path}", .. fields, $"Content-Length: {block.Length}"])
        + $"\r\n\r\n{block}\r\n\r\n";

    public static string Ok(string body, params string[] headers) => string.Join("\r\n", ["HTTP/1.1 200 OK", .. headers, "", body]);

    public static string Page(string path, string body, params string[] fields) => Record(
        "response", path, Ok(body), [$"WARC-Block-Digest: sha256:{Convert.ToHexString(SHA256.HashData(Bytes(Ok(body))))}", .. fields]);

    public static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    public static byte[] Gzip(string text, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
        {
            gzip.Write(Bytes(text));
        }
        return packed.ToArray();
    }

    public static byte[] Packed(params IEnumerable<string> records) => [.. records.SelectMany(record => Gzip(record))];

    public static string Unpacked(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress), Encoding.Latin1);
        return reader.ReadToEnd();
    }
}
