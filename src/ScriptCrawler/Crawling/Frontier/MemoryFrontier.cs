using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Threading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Frontier;

/// <summary>The frontier of a crawl that has no job.</summary>
internal sealed class MemoryFrontier : IFrontier
{
    private readonly Lock gate = new();
    private readonly HashSet<Fingerprint> seen = [];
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

    public ValueTask SeedAsync(IReadOnlyList<QueuedRequest> requests)
    {
        lock (gate)
        {
            AddUnseen(requests);
        }
        return default;
    }

    public ValueTask<Claim?> TryClaimAsync()
    {
        lock (gate)
        {
            while (delayed.TryPeek(out _, out var due) && due <= clock.Now.UtcTicks)
            {
                queued--;
                Enqueue(delayed.Dequeue());
            }
            return new(schedule.TryNext() is { } permit ? new Claim(Take(permit.Host), permit) : null);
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
            parked.ForEach(Enqueue);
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
        switch (outcome.Kind)
        {
            case OutcomeKind.Partial:
                return;
            case OutcomeKind.Again:
                queued++;
                delayed.Enqueue(outcome.Again!, (clock.Now + outcome.Delay).UtcTicks);
                break;
            case OutcomeKind.Parked:
                parked.Add(request);
                break;
            case OutcomeKind.Abandoned:
                Enqueue(request);
                break;
        }
        if (--claimed == 0 || outcome.Kind == OutcomeKind.Again)
        {
            wakeup.Signal();
        }
    }

    private int AddUnseen(IReadOnlyList<QueuedRequest> requests)
    {
        var duplicates = 0;
        foreach (var request in requests)
        {
            if (seen.Add(request.Fingerprint) || request.IgnoresSeen)
            {
                Enqueue(request);
            }
            else
            {
                duplicates++;
            }
        }
        return duplicates;
    }

    private void Enqueue(QueuedRequest request)
    {
        var host = request.Url.HostKey;
        if (!queues.TryGetValue(host, out var queue))
        {
            queues[host] = queue = new RankedQueue();
        }
        queue.Add(request);
        queued++;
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
