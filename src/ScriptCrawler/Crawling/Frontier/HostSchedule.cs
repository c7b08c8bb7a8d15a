using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling.Frontier;

/// <summary>
/// Decides, within one process, which host is asked next: of those that have work and may be asked now, the one with
/// the highest rank, and then the one that has waited longest. Thread-safe.
/// </summary>
internal sealed class HostSchedule : IDisposable
{
    private static readonly TimeSpan LongestSleep = TimeSpan.FromHours(1);
    private readonly Lock gate = new();
    private readonly Dictionary<string, Host> hosts = new(StringComparer.Ordinal);
    private readonly PriorityQueue<Ticket, Ticket> ready = new(Comparer<Ticket>.Create(Ticket.ByRankThenAge));
    private readonly PriorityQueue<Ticket, Ticket> resting = new(Comparer<Ticket>.Create(Ticket.ByTime));
    private readonly MonotonicClock clock;
    private readonly ITimer alarm;
    private readonly Action onReady;
    private long ticketsIssued;

    /// <param name="onReady">Called, under a lock, when <see cref="TryNext"/> may succeed.</param>
    public HostSchedule(TimeProvider time, Action onReady)
    {
        (clock, this.onReady) = (new MonotonicClock(time), onReady);
        alarm = time.CreateTimer(_ => WakeRested(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public Politeness Politeness
    {
        get;
        set
        {
            lock (gate)
            {
                field = value;
                foreach (var host in hosts.Values.ToArray())
                {
                    Place(host);
                }
            }
        }
    } = new();

    /// <summary>Says what the host's best queued request ranks, or, with null, that it has none.</summary>
    public void Offer(string hostKey, long? rank)
    {
        lock (gate)
        {
            var host = HostFor(hostKey);
            if (host.Rank != rank || rank is null)
            {
                host.Rank = rank;
                Place(host);
            }
        }
    }

    /// <summary>Grants a permit for the best host. The caller takes that host's best request, and then offers what is left.</summary>
    public HostPermit? TryNext(long lowestRank)
    {
        lock (gate)
        {
            while (ready.TryPeek(out var ticket, out _) && ticket.Rank >= lowestRank)
            {
                if (ready.Dequeue().IsCurrent)
                {
                    ticket.Host.Rank = null;
                    return Begin(ticket.Host);
                }
            }
            return null;
        }
    }

    public async Task<HostPermit> WaitForPermitAsync(string hostKey, CancellationToken cancellation)
    {
        var waiter = new TaskCompletionSource<HostPermit>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var registration = cancellation.Register(() => waiter.TrySetCanceled(cancellation));
        lock (gate)
        {
            var host = HostFor(hostKey);
            (host.Waiters ??= new()).Enqueue(waiter);
            Place(host);
        }
        return await waiter.Task;
    }

    public void Release(HostPermit permit, DownloadReport report)
    {
        lock (gate)
        {
            var host = hosts[permit.Host];
            host.Active--;
            host.Pace = host.Pace.Ended(permit, report, clock.Now, Politeness);
            Place(host);
        }
    }

    /// <summary>Takes up a pause that a host asked of an earlier run.</summary>
    public void Pause(string hostKey, DateTimeOffset until)
    {
        lock (gate)
        {
            var host = HostFor(hostKey);
            host.Pace = host.Pace with { PausedUntil = until };
            Place(host);
        }
    }

    public void Dispose() => alarm.Dispose();

    private Host HostFor(string key) => hosts.TryGetValue(key, out var host) ? host : hosts[key] = new Host(key);

    private HostPermit Begin(Host host)
    {
        var permit = new HostPermit(host.Key, clock.Now);
        host.Active++;
        host.Pace = host.Pace.Started(permit.StartedAt);
        host.Ticket = null;
        return permit;
    }

    /// <summary>Serves the host's waiters, and files it under ready or resting. Its earlier ticket lapses.</summary>
    private void Place(Host host)
    {
        host.Ticket = null;
        while (host.Active < Politeness.HostConcurrency)
        {
            var next = host.Pace.NextStart(Politeness);
            var hasWaiter = host.Waiters is { Count: > 0 };
            if (next > clock.Now)
            {
                Rest(host, next);
            }
            else if (hasWaiter)
            {
                var before = host.Pace;
                if (!host.Waiters!.Dequeue().TrySetResult(Begin(host)))
                {
                    (host.Active, host.Pace) = (host.Active - 1, before);
                }
                continue;
            }
            else if (host.Rank is { } rank)
            {
                host.Ticket = new Ticket(host, rank, ticketsIssued++, next);
                ready.Enqueue(host.Ticket, host.Ticket);
                onReady();
            }
            else if (host.Active == 0 && host.Pace.CrawlDelay == default && host.Pace.Throttle == default)
            {
                hosts.Remove(host.Key);
            }
            return;
        }
    }

    private void Rest(Host host, DateTimeOffset until)
    {
        host.Ticket = new Ticket(host, 0, 0, until);
        resting.Enqueue(host.Ticket, host.Ticket);
        if (resting.Peek() == host.Ticket)
        {
            SetAlarm(until);
        }
    }

    private void WakeRested()
    {
        lock (gate)
        {
            while (resting.TryPeek(out var ticket, out _) && (!ticket.IsCurrent || ticket.Due <= clock.Now))
            {
                if (resting.Dequeue().IsCurrent)
                {
                    Place(ticket.Host);
                }
            }
            if (resting.TryPeek(out var next, out _))
            {
                SetAlarm(next.Due);
            }
        }
    }

    private void SetAlarm(DateTimeOffset due)
    {
        var wait = Math.Clamp(Math.Ceiling((due - clock.Now).TotalMilliseconds), 1, LongestSleep.TotalMilliseconds);
        alarm.Change(TimeSpan.FromMilliseconds(wait), Timeout.InfiniteTimeSpan);
    }

    private sealed class Host(string key)
    {
        public string Key => key;

        public HostPace Pace { get; set; }

        public int Active { get; set; }

        public long? Rank { get; set; }

        public Ticket? Ticket { get; set; }

        public Queue<TaskCompletionSource<HostPermit>>? Waiters { get; set; }
    }

    /// <summary>A host's place in a queue. It is not taken out when the host changes; it lapses.</summary>
    private sealed class Ticket(Host host, long rank, long number, DateTimeOffset due)
    {
        public Host Host => host;

        public DateTimeOffset Due => due;

        public bool IsCurrent => host.Ticket == this;

        public long Rank => rank;

        private long Number => number;

        public static int ByRankThenAge(Ticket a, Ticket b) => a.Rank != b.Rank ? b.Rank.CompareTo(a.Rank) : a.Number.CompareTo(b.Number);

        public static int ByTime(Ticket a, Ticket b) => a.Due.CompareTo(b.Due);
    }
}
