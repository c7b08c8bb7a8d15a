using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace ScriptCrawler.Web.Compression;

/// <summary>
/// Tells data that lacks only its trailer (the checksum at the end) from data that is cut short. GZipStream and ZLibStream
/// do not say where they stopped, so the data is read again as raw deflate. What there is of the trailer must be right.
/// </summary>
internal static class MissingTrailer
{
    private const int GzipTrailerLength = 8;

    public static bool IsOnlyFaultOfGzip(Func<Stream> open) => Check(open, input =>
    {
        var isRight = true;
        do
        {
            SkipGzipHeader(input);
            var (crc, length) = (new Crc32(), 0u);
            Inflate(input, block =>
            {
                crc.Append(block);
                length += (uint)block.Length;
            });
            var trailer = new byte[GzipTrailerLength];
            BinaryPrimitives.WriteUInt64LittleEndian(trailer, ((ulong)length << 32) | crc.GetCurrentHashAsUInt32());
            isRight &= ReadsStartOf(trailer, input);
        }
        while (!input.IsAtEnd);
        return isRight;
    });

    public static bool IsOnlyFaultOfZlib(Func<Stream> open) => Check(open, input =>
    {
        const uint Modulus = 65521;
        input.ReadExactly(new byte[2]);
        // Adler-32, as in RFC 1950.
        var (low, high) = (1u, 0u);
        Inflate(input, block =>
        {
            foreach (var value in block)
            {
                low = (low + value) % Modulus;
                high = (high + low) % Modulus;
            }
        });
        var trailer = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(trailer, (high << 16) | low);
        return ReadsStartOf(trailer, input);
    });

    private static bool Check(Func<Stream> open, Func<MeteredInput, bool> check)
    {
        try
        {
            using var compressed = open();
            return check(new MeteredInput(compressed));
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            return false;
        }
    }

    private static void Inflate(MeteredInput input, Action<ReadOnlySpan<byte>> take)
    {
        using var output = new DeflateStream(input, CompressionMode.Decompress, leaveOpen: true);
        var block = new byte[16 * 1024];
        for (int count; (count = output.Read(block)) > 0;)
        {
            take(block.AsSpan(0, count));
        }
    }

    private static bool ReadsStartOf(byte[] trailer, MeteredInput input) => trailer.All(expected => input.IsAtEnd || input.ReadByte() == expected);

    // The fields of RFC 1952: ten fixed bytes, then those that the flags announce.
    private static void SkipGzipHeader(MeteredInput input)
    {
        const int HasHeaderCrc = 2, HasExtra = 4, HasName = 8, HasComment = 16;
        var header = new byte[10];
        input.ReadExactly(header);
        var flags = header is [0x1F, 0x8B, 8, var given, ..] ? given : throw new InvalidDataException();
        if ((flags & HasExtra) != 0)
        {
            input.ReadExactly(new byte[input.ReadByte() | (input.ReadByte() << 8)]);
        }
        foreach (var text in (int[])[HasName, HasComment])
        {
            while ((flags & text) != 0 && input.ReadByte() != 0)
            {
            }
        }
        input.ReadExactly(new byte[(flags & HasHeaderCrc) != 0 ? 2 : 0]);
    }

    /// <summary>
    /// Ends each read where deflate data could end: a trailer's length before another gzip member, or in the last bytes.
    /// DeflateStream then takes no byte beyond its own. A read past the end throws.
    /// </summary>
    private sealed class MeteredInput(Stream source) : ForwardStream
    {
        private const int Lookahead = GzipTrailerLength + 2;
        private readonly byte[] block = new byte[16 * 1024];
        private Memory<byte> unread;

        public bool IsAtEnd => Ahead().IsEmpty;

        public override int Read(Span<byte> buffer)
        {
            var ahead = IsAtEnd ? throw new EndOfStreamException() : Ahead();
            var count = ahead.Length <= Lookahead || buffer.Length == 1 ? 1
                : ahead[(GzipTrailerLength + 1)..].IndexOf((ReadOnlySpan<byte>)[0x1F, 0x8B]) is >= 0 and var member ? member + 1
                : ahead.Length - Lookahead;
            count = Math.Min(count, buffer.Length);
            ahead[..count].CopyTo(buffer);
            unread = unread[count..];
            return count;
        }

        private Span<byte> Ahead()
        {
            if (unread.Length <= Lookahead)
            {
                unread.CopyTo(block);
                var free = block.AsSpan(unread.Length);
                unread = block.AsMemory(0, unread.Length + source.ReadAtLeast(free, free.Length, throwOnEndOfStream: false));
            }
            return unread.Span;
        }
    }
}
