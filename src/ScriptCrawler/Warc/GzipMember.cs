using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Warc;

/// <summary>
/// Unpacks one gzip member and finds where it ends, which GZipStream does not tell. Throws <see cref="EndOfStreamException"/>
/// if the file ends first, and <see cref="InvalidDataException"/> for any other damage.
/// </summary>
internal sealed class GzipMember(FileBytes file, long offset) : ForwardStream
{
    private const int TrailerSize = 8;
    private const int LongestName = 4096;
    private readonly Crc32 checksum = new();
    private Input? input;
    private DeflateStream? inflater;
    private long length;

    public static ReadOnlySpan<byte> Magic => [0x1F, 0x8B, 8];

    /// <summary>The offset after the member, once it has been read to its end and found whole.</summary>
    public long? End { get; private set; }

    /// <summary>Whether a read has failed.</summary>
    public bool IsDamaged { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        if (End is not null || buffer.IsEmpty)
        {
            return 0;
        }
        try
        {
            inflater ??= new DeflateStream(input = new Input(file, SkipHeader()), CompressionMode.Decompress);
            var count = inflater.Read(buffer);
            checksum.Append(buffer[..count]);
            length += count;
            End = count == 0 ? FindEnd() : null;
            return count;
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            IsDamaged = true;
            throw error is EndOfStreamException ? error : new InvalidDataException("its gzip data is damaged", error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        inflater?.Dispose();
        input?.Dispose();
        base.Dispose(disposing);
    }

    // RFC 1952, 2.3.
    private long SkipHeader()
    {
        var head = file.Read(offset, stackalloc byte[12]);
        if (!Magic.StartsWith(head[..Math.Min(head.Length, Magic.Length)]))
        {
            throw new InvalidDataException();
        }
        var flags = head.Length < 12 ? throw new EndOfStreamException() : head[3];
        var at = offset + 10 + ((flags & 4) == 0 ? 0 : 2 + BinaryPrimitives.ReadUInt16LittleEndian(head[10..]));
        at = (flags & 8) == 0 ? at : SkipText(at);
        at = (flags & 16) == 0 ? at : SkipText(at);
        return at + (flags & 2);
    }

    private long SkipText(long at) =>
        file.Read(at, stackalloc byte[LongestName]).IndexOf((byte)0) is >= 0 and var size
            ? at + size + 1
            : throw new InvalidDataException();

    /// <summary>The data ended somewhere in the inflater's last input. The trailer, whose bytes are known by now, shows where.</summary>
    private long FindEnd()
    {
        Span<byte> trailer = stackalloc byte[TrailerSize];
        BinaryPrimitives.WriteUInt32LittleEndian(trailer, checksum.GetCurrentHashAsUInt32());
        BinaryPrimitives.WriteUInt32LittleEndian(trailer[4..], (uint)length);
        var (start, count) = input!.Last;
        var index = file.Read(start, stackalloc byte[count + TrailerSize]).IndexOf(trailer);
        return index >= 0 ? start + index + TrailerSize : throw new InvalidDataException();
    }

    private sealed class Input(FileBytes file, long offset) : ForwardStream
    {
        private const int MostAtOnce = 8192;

        public (long Start, int Count) Last { get; private set; } = (offset, 0);

        public override int Read(Span<byte> buffer)
        {
            var start = Last.Start + Last.Count;
            var room = Math.Clamp(file.End - TrailerSize - start, 0, Math.Min(buffer.Length, MostAtOnce));
            Last = (start, file.Read(start, buffer[..(int)room]).Length);
            return Last.Count > 0 ? Last.Count : throw new EndOfStreamException();
        }
    }
}
