using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Crawling.Frontier;

/// <summary>One host's requests: highest rank first, then oldest first.</summary>
internal sealed class RankedQueue
{
    private static readonly Comparer<Entry> Order = Comparer<Entry>.Create(
        (a, b) => a.Rank != b.Rank ? b.Rank.CompareTo(a.Rank) : a.Number.CompareTo(b.Number));

    private readonly PriorityQueue<Entry, Entry> entries = new(Order);
    private long added;

    public long? TopRank => entries.TryPeek(out var top, out _) ? top.Rank : null;

    public void Add(QueuedRequest request)
    {
        var entry = new Entry(request, request.Rank, added++);
        entries.Enqueue(entry, entry);
    }

    public QueuedRequest Take() => entries.Dequeue().Request;

    private sealed record Entry(QueuedRequest Request, long Rank, long Number);
}
