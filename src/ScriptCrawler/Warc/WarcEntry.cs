namespace ScriptCrawler.Warc;

/// <summary>What a scan finds at an offset.</summary>
internal abstract record WarcEntry(long Offset);

/// <param name="End">The offset after its gzip member or, if it has none, after its block.</param>
/// <param name="Start">The first bytes of its block.</param>
/// <param name="IsVerified">Whether it has a block digest, which was found right.</param>
internal sealed record WholeRecord(long Offset, long End, WarcHeader Header, byte[] Start, bool IsVerified) : WarcEntry(Offset)
{
    /// <summary>Whether the offsets are those in the file's <see cref="UnpackedCopy"/>.</summary>
    public bool IsInCopy { get; init; }
}

/// <param name="Cause">Such as "it is cut short".</param>
internal sealed record DamagedRecord(long Offset, string Cause) : WarcEntry(Offset)
{
    private const string CutShort = "it is cut short";

    /// <summary>Whether the file ends within it.</summary>
    public bool IsCutShort => Cause == CutShort;

    public static bool IsSign(Exception error) => error is InvalidDataException or EndOfStreamException;

    public static DamagedRecord Of(long offset, Exception error) => new(offset, error is EndOfStreamException ? CutShort : error.Message);
}
