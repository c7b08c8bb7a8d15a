using System.IO.Compression;
using ScriptCrawler.Formats;

namespace ScriptCrawler.Items.Writers;

/// <summary>Another format, packed. An old file is packed anew, since not every reader takes a gzip file of several parts.</summary>
internal sealed class GzipWriter(FormatWriter inner) : FormatWriter
{
    // Given no data, GZipStream writes no bytes, and that is not a gzip file.
    private static ReadOnlySpan<byte> PackedNothing => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        Func<Stream>? openUnpacked = openOld is null ? null : () => WholeGzip.Unpack(openOld());
        if (output == Stream.Null)
        {
            inner.Write(output, items, openUnpacked);
            return;
        }
        using (var packed = new BufferedStream(new GZipStream(output, CompressionLevel.Optimal, leaveOpen: true), 64 * 1024))
        {
            inner.Write(packed, items, openUnpacked);
        }
        if (output.CanSeek ? output.Position == 0 : !items.Any())
        {
            output.Write(PackedNothing);
        }
    }
}
