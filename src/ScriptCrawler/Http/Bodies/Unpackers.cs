using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace ScriptCrawler.Http.Bodies;

/// <summary>Streams that undo a Content-Encoding, and throw if the packed data ends early.</summary>
internal static class Unpackers
{
    /// <summary>Null if there is nothing to undo: servers also send "identity", charsets, and "gzip" on plain text.</summary>
    public static Stream? Open(string coding, Stream packed)
    {
        var (first, second) = (packed.ReadByte(), packed.ReadByte());
        packed.Position = 0;
        var isZlib = (first & 0x8F) == 8 && ((first << 8) | second) % 31 == 0;
        return coding switch
        {
            "gzip" or "x-gzip" or "deflate" when first == 0x1F => new GZipStream(new Unending(packed, pad: true), CompressionMode.Decompress),
            "deflate" when isZlib => new ZLibStream(new Unending(packed), CompressionMode.Decompress),
            "deflate" => new DeflateStream(new Unending(packed), CompressionMode.Decompress),
            "br" => new BrotliStream(new Unending(packed), CompressionMode.Decompress),
            "zstd" => OpenZstandard(packed),
            _ => null,
        };
    }

    // ZstdException is matched by name, so that its assembly loads only for a body that needs it.
    public static bool IsDamage(Exception error) =>
        error is InvalidDataException or EndOfStreamException or InvalidOperationException || error.GetType().Name == "ZstdException";

    [MethodImpl(MethodImplOptions.NoInlining)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1859", Justification = "Naming the type here would load its assembly with the caller.")]
    private static Stream OpenZstandard(Stream packed) => new ZstdSharp.DecompressionStream(packed, checkEndOfStream: true);

    /// <summary>
    /// .NET's decoders take the end of their input for the end of the data. One that has seen its real end asks for no
    /// more, so a read past the end means a cut. Only gzip looks on, for another member: one byte of padding answers that.
    /// </summary>
    private sealed class Unending(Stream packed, bool pad = false) : SequentialStream
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var read = packed.Read(buffer.Span);
            if (read > 0 || buffer.IsEmpty)
            {
                return new(read);
            }
            buffer.Span[0] = pad ? (byte)0 : throw new EndOfStreamException();
            pad = false;
            return new(1);
        }
    }
}
