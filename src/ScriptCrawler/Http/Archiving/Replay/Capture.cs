using System.IO.Hashing;
using System.Runtime.InteropServices;
using ScriptCrawler.Http.Middleware;
using ScriptCrawler.Warc;

namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>What the index keeps of one archived answer.</summary>
/// <param name="Status">Zero for a request that got no response.</param>
/// <param name="Time">In ticks: when its run began or, for another program's record, its own date.</param>
/// <param name="Id">A hash of its record's ID.</param>
/// <param name="Digest">A hash of its payload's digest, or zero.</param>
internal readonly record struct Capture(WarcFile File, long Offset, bool IsInCopy, short Status, long Time, ulong Id, ulong Digest)
{
    public bool IsOurs { get; init; }

    public bool IsRevisit { get; init; }

    public RequestContext Context { get; init; }

    /// <summary>Whether a crawl would have tried again.</summary>
    public bool MayPass => Status == 0 || RetryMiddleware.MayPass(Status);

    public static ulong HashOf(string? id) => id is null ? 0 : XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan().Trim("<>")));

    public static ulong DigestOf(WarcHeader header) =>
        header.Fields["WARC-Payload-Digest"] is var text && WarcDigest.Parse(text) is { } digest
            ? XxHash3.HashToUInt64(digest.Value)
            : HashOf(text);
}
