using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Crawling.Frontier;

/// <summary>
/// The crawl's state: what is queued, what has been seen, and which host is asked next. Every member may be called from any
/// thread; one loop alone claims and waits. A store that fails for good throws a <see cref="Web.CrawlStoppedException"/>.
/// </summary>
internal interface IFrontier : IAsyncDisposable
{
    /// <summary>Whether commits outlive the process, so that a page is committed whole or left for a later run.</summary>
    bool IsDurable { get; }

    /// <summary>About how many requests wait, parked ones aside.</summary>
    long Queued { get; }

    /// <summary>Start requests are read while fewer requests than this wait.</summary>
    long StartsAhead => 1000;

    /// <summary>May change during the crawl.</summary>
    Politeness Politeness { get; set; }

    /// <summary>Queues those of the start requests that have not been seen.</summary>
    /// <param name="order">With KeepOrder, the same requests, for a store that keeps items.</param>
    /// <returns>How many had been seen, and were left out.</returns>
    ValueTask<int> SeedAsync(IReadOnlyList<QueuedRequest> requests, PageLinkList? order = null);

    /// <summary>Says that all the start requests have been seeded.</summary>
    void EndOfStarts()
    {
    }

    /// <summary>Says which version of the script has the crawl from now on.</summary>
    void NoteScript(string version)
    {
    }

    /// <summary>The best request of the highest open tier whose host may be asked now, with a permit for that host; or null. It does not wait.</summary>
    ValueTask<Claim?> TryClaimAsync();

    /// <summary>The same, from a caller with room to start this many more at once. A distant store fetches them in one trip.</summary>
    ValueTask<Claim?> TryClaimAsync(int roomForMore) => TryClaimAsync();

    /// <summary>Waits until a claim may succeed or the crawl may be finished. It may return early.</summary>
    Task WaitForWorkAsync(CancellationToken cancellation);

    /// <summary>Whether nothing is queued, waiting for a retry or claimed, by any worker.</summary>
    ValueTask<bool> IsFinishedAsync();

    /// <summary>A permit for a download that is not queued, such as a file. It goes before the host's queue.</summary>
    Task<HostPermit> WaitForPermitAsync(string host, CancellationToken cancellation);

    /// <summary>Called once for each permit, when its download has ended.</summary>
    ValueTask ReleaseAsync(HostPermit permit, DownloadReport report);

    /// <summary>Reserves for a claim the delivery of the page that it has arrived at. False if another request has it.</summary>
    /// <param name="onlyAsks">Reserves nothing.</param>
    ValueTask<bool> TryReserveAsync(Claim claim, QueuedRequest destination, bool onlyAsks = false);

    /// <summary>
    /// Records an outcome, all of it or none. A claim has any number of partial outcomes and then one other.
    /// A store that keeps items drops, with a claim's first items or its end, those that an earlier try of it left.
    /// </summary>
    ValueTask<CommitResult> CommitAsync(Claim claim, PageOutcome outcome);

    /// <summary>Queues the parked requests again, for a new version of the script, and ends a wait for work.</summary>
    ValueTask UnparkAsync();

    /// <summary>The sum of the committed counts and of the duplicates, over all runs and workers.</summary>
    ValueTask<Counters> ReadTotalsAsync();
}

/// <summary>A request that one worker is handling. A store adds what it needs to find the request again.</summary>
internal record Claim(QueuedRequest Request, HostPermit Permit);

/// <param name="IsAccepted">False when the claim has passed to another worker; nothing was recorded.</param>
/// <param name="Duplicates">How many of the outcome's requests had been seen, and were left out.</param>
internal readonly record struct CommitResult(bool IsAccepted, int Duplicates);
