using System.Buffers;
using System.Security.Cryptography;

namespace ScriptCrawler.Warc;

/// <summary>Goes through a file's records and checks each, in flat memory. After damage it goes on at the next record.</summary>
internal abstract class WarcScanner(FileBytes file)
{
    // A request is kept for its body, which tells POSTs apart; any other block for its first line.
    private const int KeptOfRequest = 4 * 1024 * 1024;
    private const int KeptOfOthers = 64;

    protected FileBytes File => file;

    protected abstract ReadOnlySpan<byte> Magic { get; }

    /// <summary>The first bytes say whether a file is packed; if they are damaged, its name does.</summary>
    public static bool IsPacked(FileBytes file, string path) => file.Read(0, stackalloc byte[2]) switch
    {
        [0x1F, 0x8B] => true,
        [(byte)'W', (byte)'A'] => false,
        _ => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase),
    };

    public static WarcScanner For(FileBytes file, bool isPacked, UnpackedCopy copy) =>
        isPacked ? new PackedScanner(file, copy) : new PlainScanner(file);

    public IEnumerable<WarcEntry> Scan(long from = 0)
    {
        // Records that lie within damaged ones could make the work quadratic.
        var allowance = (1L << 30) + (16 * (file.End - from));
        for (var at = file.SkipPadding(from); at < file.End;)
        {
            var before = file.Work;
            var (entries, end) = ReadAt(at);
            foreach (var entry in entries)
            {
                yield return entry;
            }
            at = file.SkipPadding(end);
            allowance -= entries is IReadOnlyList<WarcEntry> and [WholeRecord] ? 0 : file.Work - before;
            if (allowance < 0 && at < file.End)
            {
                yield return new DamagedRecord(at, "there is so much damage that the rest of the file is not read");
                break;
            }
        }
    }

    /// <summary>The offset of the next thing that begins as a record does, or the end.</summary>
    public long FindRecord(long from)
    {
        var limit = file.Work + (1L << 30) + (2 * (file.End - from));
        for (var at = file.Find(Magic, from); at < file.End && file.Work < limit; at = file.Find(Magic, at + 1))
        {
            if (BeginsRecord(at))
            {
                return at;
            }
        }
        return file.End;
    }

    protected static bool IsVersionLine(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(WarcHeader.Magic) && bytes[WarcHeader.Magic.Length..] is [(byte)'0' or (byte)'1', (byte)'.', _, < 0x3A, ..];

    /// <summary>Reads the block to its end.</summary>
    /// <returns>The record, with an end that is yet to be set.</returns>
    protected static WholeRecord Check(long offset, RecordReader record)
    {
        var header = record.Header;
        // wget gives a revisit the digest of an empty block.
        var digest = header.Type == "revisit" ? null : WarcDigest.Parse(header.Fields["WARC-Block-Digest"]);
        using var hash = digest is null ? null : IncrementalHash.CreateHash(digest.Algorithm);
        var (start, kept) = (new ArrayBufferWriter<byte>(), header.Type == "request" ? KeptOfRequest : KeptOfOthers);
        var buffer = ArrayPool<byte>.Shared.Rent(64 * 1024);
        for (int count; (count = record.Read(buffer)) > 0;)
        {
            hash?.AppendData(buffer, 0, count);
            start.Write(buffer.AsSpan(0, Math.Min(count, kept - start.WrittenCount)));
        }
        ArrayPool<byte>.Shared.Return(buffer);
        return hash is null || hash.GetHashAndReset().AsSpan().SequenceEqual(digest!.Value)
            ? new WholeRecord(offset, offset, header, start.WrittenSpan.ToArray(), IsVerified: hash is not null)
            : throw new InvalidDataException("its content does not match its digest");
    }

    protected abstract bool BeginsRecord(long offset);

    /// <returns>What lies there, and the offset to go on at.</returns>
    protected abstract (IEnumerable<WarcEntry> Entries, long End) ReadAt(long offset);
}
