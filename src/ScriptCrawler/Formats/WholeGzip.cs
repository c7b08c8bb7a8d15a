using System.IO.Compression;
using ScriptCrawler.Web;

namespace ScriptCrawler.Formats;

/// <summary>Unpacks gzip data, and throws <see cref="InvalidDataException"/> if it is cut short, which GZipStream lets pass.</summary>
internal sealed class WholeGzip : ForwardStream
{
    private readonly GZipStream unpacked;

    private WholeGzip(Stream packed) => unpacked = new GZipStream(new Padded(packed), CompressionMode.Decompress);

    public static bool StartsAt(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    /// <summary>Disposing the result disposes <paramref name="packed"/>.</summary>
    public static Stream Unpack(Stream packed) => new WholeGzip(packed);

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return unpacked.Read(buffer);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException("its gzip data is damaged or cut short", error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        unpacked.Dispose();
        base.Dispose(disposing);
    }

    // Adds one byte. After whole data GZipStream stops at it, since no gzip part begins so; after cut data it asks for more.
    private sealed class Padded(Stream packed) : ForwardStream
    {
        private bool isPadded;

        public override int Read(Span<byte> buffer)
        {
            var count = packed.Read(buffer);
            if (count > 0)
            {
                return count;
            }
            if (isPadded)
            {
                throw new InvalidDataException();
            }
            isPadded = true;
            buffer[0] = 0;
            return 1;
        }

        protected override void Dispose(bool disposing)
        {
            packed.Dispose();
            base.Dispose(disposing);
        }
    }
}
