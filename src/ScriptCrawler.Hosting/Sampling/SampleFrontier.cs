using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Sampling;

/// <summary>
/// Hands out a sample to a crawl with a Concurrency of 1, once it has all the start requests, so that neither the pages nor
/// their order depend on timing. Its permits are free: only a real fetch is paced, by <see cref="Caching.Pacer"/>.
/// </summary>
/// <param name="dropsSeenHops">As in a recording of version 1: a redirect to any URL that has been seen ends there.</param>
/// <param name="revisits">Pages to take after the sample.</param>
internal sealed class SampleFrontier(int pages, bool dropsSeenHops = false, Revisits? revisits = null) : IFrontier
{
    private readonly SampleQueue queue = new(pages);
    private readonly Counters totals = new();
    private QueuedRequest? next;
    private long nextIsDueAt;
    private bool hasAllStarts;

    public bool IsDurable => false;

    public long Queued => queue.Count;

    public long StartsAhead => long.MaxValue;

    public Politeness Politeness { get; set; } = new();

    public int PagesTaken => queue.Taken;

    public ValueTask<int> SeedAsync(IReadOnlyList<QueuedRequest> requests, PageLinkList? order = null) => new(queue.AddUnseen(requests));

    public void EndOfStarts() => hasAllStarts = true;

    public ValueTask<Claim?> TryClaimAsync()
    {
        if (!hasAllStarts || (next ??= Take()) is not { } request || nextIsDueAt > Environment.TickCount64)
        {
            return default;
        }
        next = null;
        return new(new Claim(request, PermitFor(request.Url.HostKey)));
    }

    public ValueTask<bool> IsFinishedAsync() => new(next is null);

    public async Task WaitForWorkAsync(CancellationToken cancellation) =>
        await Task.Delay((int)Math.Max(nextIsDueAt - Environment.TickCount64, 1), cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public Task<HostPermit> WaitForPermitAsync(string host, CancellationToken cancellation) => Task.FromResult(PermitFor(host));

    public ValueTask ReleaseAsync(HostPermit permit, DownloadReport report) => default;

    public ValueTask<bool> TryReserveAsync(Claim claim, QueuedRequest destination, bool onlyAsks = false) =>
        new(dropsSeenHops || queue.Seen.TryReserve(destination, onlyAsks));

    public ValueTask<CommitResult> CommitAsync(Claim claim, PageOutcome outcome)
    {
        totals.Add(outcome.Counts);
        revisits?.Note(claim.Request, outcome);
        var duplicates = queue.AddUnseen(outcome.Requests);
        // A retry, or a redirect's next hop, is still the same page of the sample.
        if (outcome.Again is { } again && !(dropsSeenHops && outcome.Counts[Counters.Redirects] > 0 && IsSeenHop(again)))
        {
            (next, nextIsDueAt) = (again, Environment.TickCount64 + (long)outcome.Delay.TotalMilliseconds);
        }
        if (outcome.Counts[Counters.Skipped, "robots.txt"] > 0 && claim.Request.Download.RedirectedFrom.Count == 0)
        {
            queue.Refund(claim.Request);
        }
        return new(new CommitResult(IsAccepted: true, duplicates));
    }

    public ValueTask UnparkAsync() => default;

    public ValueTask<Counters> ReadTotalsAsync() => new(totals);

    public ValueTask DisposeAsync() => default;

    // What the revisited pages link to is no part of the sample.
    private QueuedRequest? Take() => (revisits is { HasBegun: true } ? null : queue.Take()) ?? revisits?.Take();

    private bool IsSeenHop(QueuedRequest hop)
    {
        var download = hop.Download;
        var fingerprint = Fingerprint.Of(download.Target, download.Method, download.Body?.Bytes);
        var isReturn = download.RedirectedFrom.Any(earlier => Fingerprint.Of(earlier, download.Method) == fingerprint);
        fingerprint = download.SaveToFile && hop.Callback is { } feed ? fingerprint.Salted(feed) : fingerprint;
        return !queue.Seen.Admit(new QueuedRequest(download, fingerprint)) && !isReturn && !hop.Has(RequestTraits.RepeatRedirects);
    }

    private static HostPermit PermitFor(string host) => new(host, DateTimeOffset.UtcNow);
}
