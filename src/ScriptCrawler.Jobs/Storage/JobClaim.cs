using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Jobs.Storage;

/// <param name="Id">The request's number in the job, which is never used again.</param>
internal sealed record JobClaim(QueuedRequest Request, HostPermit Permit, long Id, Attempt Attempt) : Claim(Request, Permit)
{
    /// <param name="provisional">The stored <see cref="Attempt.Provisional"/> of an earlier try.</param>
    public static JobClaim Of(long id, QueuedRequest request, byte[]? provisional, HostPermit permit) =>
        new(request, permit, id, new Attempt(id, provisional is null ? null : CountersCodec.Decode(provisional)));
}
