using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling.Frontier;

/// <summary>The frontier of a crawl that has no job.</summary>
internal sealed class MemoryFrontier : IFrontier
{
    private readonly Lock gate = new();
    private readonly SeenSet seen = new();
    private readonly OpenTiers open = new();
    private readonly Dictionary<string, RankedQueue> queues = new(StringComparer.Ordinal);
    private readonly PriorityQueue<QueuedRequest, long> delayed = new();
    private readonly List<QueuedRequest> parked = [];
    private readonly Counters totals = new();
    private readonly HostSchedule schedule;
    private readonly MonotonicClock clock;
    private readonly AsyncSignal wakeup;
    private long queued;
    private int claimed;

    public MemoryFrontier(TimeProvider time)
    {
        (clock, wakeup) = (new MonotonicClock(time), new AsyncSignal(time));
        schedule = new HostSchedule(time, wakeup.Signal);
    }

    public bool IsDurable => false;

    public long Queued => Interlocked.Read(ref queued);

    public Politeness Politeness { get => schedule.Politeness; set => schedule.Politeness = value; }

    public ValueTask<int> SeedAsync(IReadOnlyList<QueuedRequest> requests, PageLinkList? order = null)
    {
        lock (gate)
        {
            return new(AddUnseen(requests));
        }
    }

    public ValueTask<Claim?> TryClaimAsync()
    {
        lock (gate)
        {
            while (delayed.TryPeek(out _, out var due) && due <= clock.Now.UtcTicks)
            {
                Enqueue(delayed.Dequeue());
            }
            return new(schedule.TryNext(open.LowestClaimable) is { } permit ? new Claim(Take(permit.Host), permit) : null);
        }
    }

    public Task WaitForWorkAsync(CancellationToken cancellation)
    {
        TimeSpan? untilRetry;
        lock (gate)
        {
            untilRetry = delayed.TryPeek(out _, out var due) ? TimeSpan.FromTicks(due - clock.Now.UtcTicks) : null;
        }
        return wakeup.WaitAsync(untilRetry, cancellation);
    }

    public ValueTask<bool> IsFinishedAsync()
    {
        lock (gate)
        {
            return new(queued == 0 && claimed == 0);
        }
    }

    public Task<HostPermit> WaitForPermitAsync(string host, CancellationToken cancellation) => schedule.WaitForPermitAsync(host, cancellation);

    public ValueTask ReleaseAsync(HostPermit permit, DownloadReport report)
    {
        schedule.Release(permit, report);
        return default;
    }

    public ValueTask<bool> TryReserveAsync(Claim claim, QueuedRequest destination, bool onlyAsks = false)
    {
        lock (gate)
        {
            return new(seen.TryReserve(destination, onlyAsks));
        }
    }

    public ValueTask<CommitResult> CommitAsync(Claim claim, PageOutcome outcome)
    {
        lock (gate)
        {
            var duplicates = AddUnseen(outcome.Requests);
            totals.Add(outcome.Counts);
            totals.AddDuplicates(duplicates);
            Settle(claim.Request, outcome);
            return new(new CommitResult(IsAccepted: true, duplicates));
        }
    }

    public ValueTask UnparkAsync()
    {
        lock (gate)
        {
            parked.ForEach(request => Open(request));
            parked.Clear();
        }
        wakeup.Signal();
        return default;
    }

    public ValueTask<Counters> ReadTotalsAsync()
    {
        var copy = new Counters();
        lock (gate)
        {
            copy.Add(totals);
        }
        return new(copy);
    }

    public ValueTask DisposeAsync()
    {
        schedule.Dispose();
        return default;
    }

    private void Settle(QueuedRequest request, PageOutcome outcome)
    {
        var lowestClaimable = open.LowestClaimable;
        switch (outcome.Kind)
        {
            case OutcomeKind.Partial:
                return;
            case OutcomeKind.Again or OutcomeKind.Abandoned:
                Open(outcome.Again ?? request, outcome.Delay);
                break;
            case OutcomeKind.Parked:
                parked.Add(request);
                break;
        }
        open.Remove(request.Rank);
        if (--claimed == 0 || outcome.Kind == OutcomeKind.Again || open.LowestClaimable != lowestClaimable)
        {
            wakeup.Signal();
        }
    }

    private int AddUnseen(IReadOnlyList<QueuedRequest> requests)
    {
        var duplicates = 0;
        foreach (var request in requests)
        {
            if (seen.Admit(request))
            {
                Open(request);
            }
            else
            {
                duplicates++;
            }
        }
        return duplicates;
    }

    private void Open(QueuedRequest request, TimeSpan delay = default)
    {
        queued++;
        open.Add(request.Rank);
        if (delay > TimeSpan.Zero)
        {
            delayed.Enqueue(request, (clock.Now + delay).UtcTicks);
        }
        else
        {
            Enqueue(request);
        }
    }

    private void Enqueue(QueuedRequest request)
    {
        var host = request.Url.HostKey;
        if (!queues.TryGetValue(host, out var queue))
        {
            queues[host] = queue = new RankedQueue();
        }
        queue.Add(request);
        schedule.Offer(host, queue.TopRank);
    }

    private QueuedRequest Take(string host)
    {
        var queue = queues[host];
        var request = queue.Take();
        if (queue.TopRank is null)
        {
            queues.Remove(host);
        }
        schedule.Offer(host, queue.TopRank);
        queued--;
        claimed++;
        return request;
    }
}
