using System.IO.Compression;

namespace ScriptCrawler.Web.Compression;

/// <summary>
/// Decompresses, and throws <see cref="InvalidDataException"/> if the data is cut short. .NET's own streams take the end of
/// their input for the end of the data. Disposing it disposes the compressed stream.
/// </summary>
internal sealed class DecompressingStream : ForwardStream
{
    private readonly Input input;
    private readonly Stream output;
    private readonly string format;
    private readonly Func<bool>? isComplete;
    private bool hasEnded;

    /// <param name="isComplete">Is asked when the input ends early, and may accept the data all the same.</param>
    private DecompressingStream(string format, Input input, Func<Stream, CompressionMode, Stream> decompressor, Func<bool>? isComplete = null) =>
        (this.format, this.input, output, this.isComplete) = (format, input, decompressor(input, CompressionMode.Decompress), isComplete);

    /// <summary>Requires the checksum at the end.</summary>
    public static Stream StrictGzip(Stream compressed) => Gzip(compressed, isComplete: null);

    /// <summary>Accepts complete data whose checksum is missing. <paramref name="open"/> is called again to check that.</summary>
    public static Stream Gzip(Func<Stream> open) => Gzip(open(), () => MissingTrailer.IsOnlyFaultOfGzip(open));

    /// <inheritdoc cref="Gzip(Func{Stream})"/>
    public static Stream Zlib(Func<Stream> open) =>
        new DecompressingStream("zlib", new Input(open()), (input, mode) => new ZLibStream(input, mode), () => MissingTrailer.IsOnlyFaultOfZlib(open));

    public static Stream Deflate(Stream compressed) => new DecompressingStream("deflate", new Input(compressed), (input, mode) => new DeflateStream(input, mode));

    public static Stream Brotli(Stream compressed) => new DecompressingStream("Brotli", new Input(compressed), (input, mode) => new BrotliStream(input, mode));

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = hasEnded ? 0 : output.Read(buffer);
            // Output decoded from our padding byte is not part of the data.
            return count > 0 && input.HasEnded ? throw new InvalidDataException() : count;
        }
        catch (InvalidDataException error)
        {
            hasEnded = input.HasEnded && isComplete?.Invoke() == true;
            return hasEnded ? 0 : throw new InvalidDataException($"its {format} data is damaged or cut short", error);
        }
    }

    // The input is in memory or in a local file, so a read never waits long enough to need another thread.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        cancellationToken.IsCancellationRequested ? ValueTask.FromCanceled<int>(cancellationToken) : new(Read(buffer.Span));

    protected override void Dispose(bool disposing)
    {
        output.Dispose();
        input.Dispose();
        base.Dispose(disposing);
    }

    private static DecompressingStream Gzip(Stream compressed, Func<bool>? isComplete) =>
        new("gzip", new Input(compressed, pad: true), (input, mode) => new GZipStream(input, mode), isComplete);

    /// <summary>
    /// Throws on a read past the end, which a decompressor makes only if the data is cut. The exception is gzip, which looks
    /// for a further member: one byte of padding tells it that there is none.
    /// </summary>
    private sealed class Input(Stream compressed, bool pad = false) : ForwardStream
    {
        public bool HasEnded { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            var count = compressed.Read(buffer);
            if (count > 0 || buffer.IsEmpty)
            {
                return count;
            }
            var pads = pad && !HasEnded;
            HasEnded = true;
            buffer[0] = pads ? (byte)0 : throw new InvalidDataException();
            return 1;
        }

        protected override void Dispose(bool disposing)
        {
            compressed.Dispose();
            base.Dispose(disposing);
        }
    }
}
