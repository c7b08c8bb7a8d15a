using ScriptCrawler.Spiders;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling;

/// <summary>Keeps one run to MaxPages, MaxItems and MaxTime.</summary>
internal sealed class CrawlLimits : IDisposable
{
    // Past MaxTime, the pages in flight get this long to arrive.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);
    private readonly CrawlEnding ending;
    private readonly TimeProvider time;
    private readonly long startedAt;
    private readonly ITimer deadline;
    private readonly ITimer lastCall;
    private readonly ResizableSemaphore pageBudget = new(int.MaxValue);
    private int? maxPages;
    private int? maxItems;
    private long pages;
    private long items;

    public CrawlLimits(CrawlEnding ending, TimeProvider time)
    {
        (this.ending, this.time, startedAt) = (ending, time, time.GetTimestamp());
        deadline = time.CreateTimer(_ => ending.Stop(StopLevel.Stopping, nameof(Settings.MaxTime)), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        lastCall = time.CreateTimer(_ => ending.Stop(StopLevel.Aborting, nameof(Settings.MaxTime)), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>A job commits a page whole or not at all, so MaxItems ends its run after the page that reaches it.</summary>
    public bool KeepsPagesWhole { get; init; }

    public bool AreItemsSpent => Interlocked.Read(ref items) >= maxItems;

    public int UnreservedPages => pageBudget.Free;

    public void Apply(Settings settings)
    {
        (maxPages, maxItems) = (settings.MaxPages, settings.MaxItems);
        pageBudget.Resize(maxPages ?? int.MaxValue);
        var left = settings.MaxTime - time.GetElapsedTime(startedAt);
        left = left < TimeSpan.Zero ? TimeSpan.Zero : left;
        deadline.Change(left ?? Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        lastCall.Change(left + Grace ?? Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        StopIfSpent();
    }

    /// <summary>Waits until one more download cannot take the run past MaxPages. False when the crawl is stopping.</summary>
    public Task<bool> ReservePageAsync() => pageBudget.TakeAsync(ending[StopLevel.Draining]);

    /// <param name="wasPage">False for a redirect, a retry, a skipped request or a feed, which give the reservation back.</param>
    public void SettlePage(bool wasPage)
    {
        if (wasPage)
        {
            Interlocked.Increment(ref pages);
            StopIfSpent();
        }
        else
        {
            pageBudget.Release();
        }
    }

    /// <summary>Counts an item. False when it is one more than MaxItems.</summary>
    public bool TryCountItem()
    {
        var isOver = Interlocked.Increment(ref items) > maxItems;
        StopIfSpent();
        return !isOver;
    }

    public void Dispose()
    {
        deadline.Dispose();
        lastCall.Dispose();
    }

    private void StopIfSpent()
    {
        if (AreItemsSpent)
        {
            // A job reads a feed to its end, or no run would get further than the first.
            ending.Stop(KeepsPagesWhole ? StopLevel.Draining : StopLevel.Stopping, nameof(Settings.MaxItems));
        }
        else if (Interlocked.Read(ref pages) >= maxPages)
        {
            ending.Stop(StopLevel.Draining, nameof(Settings.MaxPages));
        }
    }
}
