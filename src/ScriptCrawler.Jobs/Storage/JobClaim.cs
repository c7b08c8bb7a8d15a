using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Jobs.Storage;

/// <param name="Id">The request's number in the job, which is never used again.</param>
internal sealed record JobClaim(QueuedRequest Request, HostTurn Turn, long Id, Attempt Attempt) : Claim(Request, Turn)
{
    /// <param name="provisional">The stored <see cref="Attempt.Provisional"/> of an earlier try.</param>
    public static JobClaim Of(long id, QueuedRequest request, byte[]? provisional, HostTurn turn) =>
        new(request, turn, id, new Attempt(id, provisional is null ? null : TallyCodec.Decode(provisional)));
}
