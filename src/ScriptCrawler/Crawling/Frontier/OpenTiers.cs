using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Crawling.Frontier;

/// <summary>Counts the requests that are queued, claimed or waiting for a retry, by the tier of their rank.</summary>
internal sealed class OpenTiers
{
    private readonly SortedList<long, long> counts = [];

    /// <summary>A request of a lower rank must wait.</summary>
    public long LowestClaimable => counts.Count == 0 ? long.MinValue : counts.GetKeyAtIndex(counts.Count - 1);

    public void Add(long rank, long count = 1)
    {
        var tier = QueuedRequest.TierOf(rank);
        if ((counts[tier] = counts.GetValueOrDefault(tier) + count) == 0)
        {
            counts.Remove(tier);
        }
    }

    public void Remove(long rank) => Add(rank, -1);
}
