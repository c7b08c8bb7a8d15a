using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;

namespace ScriptCrawler.Hosting.Sampling;

/// <summary>
/// Chooses a sample. Each rule and callback has a lane, and the lane that has had least goes next. A recording replays only
/// if the choice is the same, so a change here needs a new version of that format.
/// </summary>
/// <param name="size">The most pages. Feeds and sitemaps are no pages; there may be as many of them again.</param>
internal sealed class SampleQueue(int size)
{
    // A page that only leads to others shows the author less than one that reaches a callback.
    private const int CostOfSignpost = 4;
    private readonly Dictionary<(string? Rule, string? Callback), Lane> lanes = [];
    private long arrivals;
    private int pages;
    private int feeds;

    public long Count { get; private set; }

    public int Taken => pages + feeds;

    public SeenSet Seen { get; } = new();

    /// <returns>How many had been seen.</returns>
    public int AddUnseen(IReadOnlyList<QueuedRequest> requests)
    {
        var before = Count;
        foreach (var request in requests.Where(Seen.Admit))
        {
            LaneOf(request).Waiting.Enqueue(request, (-(long)request.Priority, arrivals++));
            Count++;
        }
        return requests.Count - (int)(Count - before);
    }

    /// <summary>Null when the sample is whole.</summary>
    public QueuedRequest? Take()
    {
        // Ties go by URL, so that renaming a callback or reordering the rules leaves the sample as it is.
        var request = lanes.Values
            .Where(lane => pages < size && lane.Waiting.TryPeek(out var first, out _) && (!first.Download.SaveToFile || feeds < size))
            .OrderBy(lane => lane.Spent)
            .ThenBy(lane => lane.Waiting.Peek().Url.Href, StringComparer.Ordinal)
            .FirstOrDefault()?.Waiting.Dequeue();
        if (request is not null)
        {
            Count--;
            Charge(request, 1);
        }
        return request;
    }

    /// <summary>For a request that was taken and then not made.</summary>
    public void Refund(QueuedRequest request) => Charge(request, -1);

    private void Charge(QueuedRequest request, int times)
    {
        var isFeed = request.Download.SaveToFile;
        (isFeed ? ref feeds : ref pages) += times;
        LaneOf(request).Spent += times * (isFeed || request.Callback is null ? CostOfSignpost : 1);
    }

    private Lane LaneOf(QueuedRequest request)
    {
        // A sitemap's pages name it in place of a rule, and share their callback's lane.
        var key = (request.Rule?.StartsWith(SitemapFeed.KeyPrefix, StringComparison.Ordinal) == true ? null : request.Rule, request.Callback);
        return lanes.TryGetValue(key, out var lane) ? lane : lanes[key] = new Lane();
    }

    private sealed class Lane
    {
        public PriorityQueue<QueuedRequest, (long Precedence, long Arrival)> Waiting { get; } = new();

        public long Spent { get; set; }
    }
}
