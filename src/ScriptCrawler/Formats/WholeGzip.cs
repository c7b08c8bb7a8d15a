using ScriptCrawler.Web.Compression;

namespace ScriptCrawler.Formats;

/// <summary>Gzip that must be whole to its last byte, as a file must be before more is appended to it.</summary>
internal static class WholeGzip
{
    public static bool StartsAt(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    /// <summary>The result throws <see cref="InvalidDataException"/> if anything is missing. Disposing it disposes <paramref name="packed"/>.</summary>
    public static Stream Unpack(Stream packed) => DecompressingStream.StrictGzip(packed);
}
