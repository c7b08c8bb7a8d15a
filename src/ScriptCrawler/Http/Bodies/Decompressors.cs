using System.Runtime.CompilerServices;
using ScriptCrawler.Web.Compression;

namespace ScriptCrawler.Http.Bodies;

/// <summary>Streams that undo a Content-Encoding, and throw if the packed data ends early.</summary>
internal static class Decompressors
{
    /// <summary>Null if there is nothing to undo: servers also send "identity", charsets, and "gzip" on plain text.</summary>
    public static Stream? Open(string coding, Func<Stream> open)
    {
        var (first, second) = FirstBytes(open);
        var isZlib = (first & 0x8F) == 8 && ((first << 8) | second) % 31 == 0;
        return coding switch
        {
            "gzip" or "x-gzip" or "deflate" when first == 0x1F => DecompressingStream.Gzip(open),
            "deflate" when isZlib => DecompressingStream.Zlib(open),
            "deflate" => DecompressingStream.Deflate(open()),
            "br" => DecompressingStream.Brotli(open()),
            "zstd" => OpenZstandard(open()),
            _ => null,
        };
    }

    // ZstdException is matched by name, so that its assembly loads only for a body that needs it.
    public static bool IsDamage(Exception error) =>
        error is InvalidDataException or EndOfStreamException or InvalidOperationException || error.GetType().Name == "ZstdException";

    private static (int First, int Second) FirstBytes(Func<Stream> open)
    {
        using var packed = open();
        return (packed.ReadByte(), packed.ReadByte());
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1859", Justification = "Naming the type here would load its assembly with the caller.")]
    private static Stream OpenZstandard(Stream packed) => new ZstdSharp.DecompressionStream(packed, checkEndOfStream: true, leaveOpen: false);
}
