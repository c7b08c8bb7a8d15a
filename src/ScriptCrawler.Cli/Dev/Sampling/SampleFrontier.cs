using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Cli.Dev.Sampling;

/// <summary>
/// Hands out a sample one request at a time, each once the last is committed, so that neither the pages nor their order
/// depend on timing. Its permits are free: only a real fetch is paced, by <see cref="Caching.Pacer"/>.
/// </summary>
internal sealed class SampleFrontier(int pages) : IFrontier
{
    private readonly Lock gate = new();
    private readonly SampleQueue queue = new(pages);
    private readonly AsyncSignal wakeup = new(TimeProvider.System);
    private readonly Counters totals = new();
    private QueuedRequest? next;
    private long nextIsDueAt;
    private bool hasAllStarts;
    private bool isOffered;
    private bool isClaimed;

    public bool IsDurable => false;

    /// <summary>The engine reads start requests for as long as few seem to be queued.</summary>
    public long Queued => hasAllStarts ? queue.Count : 0;

    public Politeness Politeness { get; set; } = new();

    public int PagesTaken => queue.Taken;

    private TimeSpan? UntilNextIsDue => nextIsDueAt - Environment.TickCount64 is > 0 and var left ? TimeSpan.FromMilliseconds(left) : null;

    public ValueTask SeedAsync(IReadOnlyList<QueuedRequest> requests)
    {
        Locked(() => queue.AddUnseen(requests));
        return default;
    }

    public ValueTask<Claim?> TryClaimAsync() => new(Locked(() =>
    {
        if (!isOffered)
        {
            return null;
        }
        var claim = new Claim(next!, PermitFor(next!.Url.HostKey));
        (next, isOffered, isClaimed) = (null, false, true);
        return claim;
    }));

    /// <summary>
    /// The engine asks this once it has read every start request, and looks whether the crawl is stopping before it claims
    /// again. Offering the next request only here keeps both from racing with the claim.
    /// </summary>
    public ValueTask<bool> IsFinishedAsync() => new(Locked(() =>
    {
        hasAllStarts = true;
        if (isClaimed)
        {
            return false;
        }
        next ??= queue.Take();
        isOffered = next is not null && UntilNextIsDue is null;
        return next is null;
    }));

    public Task WaitForWorkAsync(CancellationToken cancellation) => Locked(() =>
        isOffered || (!isClaimed && UntilNextIsDue is null) ? Task.CompletedTask : wakeup.WaitAsync(UntilNextIsDue, cancellation));

    public Task<HostPermit> WaitForPermitAsync(string host, CancellationToken cancellation) => Task.FromResult(PermitFor(host));

    public ValueTask ReleaseAsync(HostPermit permit, DownloadReport report) => default;

    public ValueTask<CommitResult> CommitAsync(Claim claim, PageOutcome outcome) => new(Locked(() =>
    {
        totals.Add(outcome.Counts);
        var duplicates = 0;
        if (outcome.Kind == OutcomeKind.Again)
        {
            (next, nextIsDueAt) = (outcome.Again, Environment.TickCount64 + (long)outcome.Delay.TotalMilliseconds);
        }
        else if (outcome.Counts[Counters.Redirects] > 0)
        {
            // A redirect's next hop is still the same page of the sample.
            next = outcome.Requests.Find(queue.IsNew);
        }
        else
        {
            duplicates = queue.AddUnseen(outcome.Requests);
        }
        if (outcome.Counts[Counters.Skipped, "robots.txt"] > 0 && claim.Request.Download.RedirectedFrom.Count == 0)
        {
            queue.Refund(claim.Request);
        }
        isClaimed = outcome.Kind == OutcomeKind.Partial;
        wakeup.Signal();
        return new CommitResult(IsAccepted: true, duplicates);
    }));

    public ValueTask UnparkAsync() => default;

    public ValueTask<Counters> ReadTotalsAsync() => new(totals);

    public ValueTask DisposeAsync() => default;

    private static HostPermit PermitFor(string host) => new(host, DateTimeOffset.UtcNow);

    private T Locked<T>(Func<T> work)
    {
        lock (gate)
        {
            return work();
        }
    }
}
