using System.Collections.Concurrent;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>The frontier of one worker of a job in PostgreSQL. It talks to the database on one thread, over one connection.</summary>
internal sealed class PostgresFrontier : IJobFrontier
{
    private const int MaxClaimsPerCall = 256;
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(2);

    // What other workers do is learnt by asking again.
    private static readonly TimeSpan ShortestPoll = TimeSpan.FromMilliseconds(2);
    private static readonly TimeSpan LongestPoll = TimeSpan.FromMilliseconds(50);

    // A permit that is used much later than it was granted could come too close to the host's next one.
    private static readonly TimeSpan MaxPermitAge = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentQueue<JobClaim> spare = new();
    private readonly ConcurrentQueue<PermitRelease> releases = new();
    private readonly SeenCache seen = new();
    private readonly AsyncSignal wakeup = new(TimeProvider.System);
    private readonly JobDatabase database;
    private readonly JobOptions options;
    private readonly ReconnectingConnection server;
    private readonly Worker worker;
    private readonly StoreThread store;
    private readonly Timer heartbeatTimer;
    private TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private TimeSpan? rest;
    private long queued;

    private PostgresFrontier(JobDatabase database, JobOptions options)
    {
        (this.database, this.options, server) = (database, options, new ReconnectingConnection(database, options.Log));
        worker = new Worker(server, options, database.Display);
        store = new StoreThread(Write, database.Translate);
        heartbeatTimer = new Timer(_ => _ = BeatAsync());
    }

    public bool IsResumed => worker.IsResumed;

    public bool IsDurable => true;

    public long Queued => Interlocked.Read(ref queued) + spare.Count;

    public Politeness Politeness { get; set; } = new();

    public static async Task<IJobFrontier> OpenAsync(JobDatabase database, JobOptions options)
    {
        var frontier = new PostgresFrontier(database, options);
        try
        {
            await frontier.store.RunAsync(frontier.Join);
            return frontier;
        }
        catch
        {
            await frontier.DisposeAsync();
            throw;
        }
    }

    public IJobReader OpenReader()
    {
        var reading = new ReconnectingConnection(database, options.Log) { MaxWait = store.HasFailed ? TimeSpan.Zero : ReconnectingConnection.LongOutage };
        return new PostgresReader(database, reading, worker.Job, options.Spider, worker.Known);
    }

    public async ValueTask<int> SeedAsync(IReadOnlyList<QueuedRequest> requests, PageLinkList? order = null)
    {
        var starts = PageRecord.OfStarts(requests, order, seen);
        await store.CommitAsync(starts);
        return starts.Duplicates;
    }

    // If it fails, so does every later call.
    public void NoteScript(string version) => _ = store.RunAsync(() => worker.NoteScript(version));

    public ValueTask<Claim?> TryClaimAsync() => TryClaimAsync(roomForMore: 0);

    public async ValueTask<Claim?> TryClaimAsync(int roomForMore)
    {
        while (spare.TryDequeue(out var claim))
        {
            if (((LeasedPermit)claim.Permit).Age < MaxPermitAge)
            {
                return claim;
            }
            await GiveBackAsync(claim);
        }
        await store.RunAsync(() => Fetch(Math.Min(roomForMore, MaxClaimsPerCall - 1) + 1));
        return spare.TryDequeue(out var fresh) ? fresh : null;
    }

    public Task WaitForWorkAsync(CancellationToken cancellation) => wakeup.WaitAsync(PollAfter(rest), cancellation);

    public async ValueTask<bool> IsFinishedAsync() => await store.AskAsync(worker.IsJobFinished);

    public async Task<HostPermit> WaitForPermitAsync(string host, CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var ownRelease = Volatile.Read(ref released).Task;
            var (permit, wait) = await store.AskAsync(() => worker.TryTakePermit(host, Politeness));
            if (permit is not null)
            {
                return permit;
            }
            await Task.WhenAny(ownRelease, Task.Delay(PollAfter(wait > TimeSpan.Zero ? wait : null), cancellation));
        }
    }

    public ValueTask ReleaseAsync(HostPermit permit, DownloadReport report)
    {
        releases.Enqueue(((LeasedPermit)permit).End(report, Politeness));
        // The page need not wait for this. If it fails, so does every later call.
        _ = store.RunAsync(ReleasePermits);
        return default;
    }

    public async ValueTask<bool> TryReserveAsync(Claim claim, QueuedRequest destination, bool onlyAsks = false) =>
        await store.AskAsync(() => worker.TryReserve((JobClaim)claim, destination, onlyAsks));

    public async ValueTask<CommitResult> CommitAsync(Claim claim, PageOutcome outcome)
    {
        var page = PageRecord.Of((JobClaim)claim, outcome, seen);
        await store.CommitAsync(page);
        return page.Conclude(seen);
    }

    public async ValueTask UnparkAsync() => await store.RunAsync(() =>
    {
        worker.Unpark();
        Fetch(0);
        wakeup.Signal();
    });

    public async ValueTask<Counters> ReadTotalsAsync() => await store.AskAsync(() =>
    {
        Fetch(0);
        return server.Use(connection => PostgresReader.ReadTotals(connection, worker.Job));
    });

    public async ValueTask DisposeAsync()
    {
        await heartbeatTimer.DisposeAsync();
        server.MaxWait = TimeSpan.Zero;
        // What cannot be given back now returns when its lease runs out.
        await store.RunAsync(worker.Leave).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await store.DisposeAsync();
        server.Dispose();
    }

    private static TimeSpan PollAfter(TimeSpan? rest) => rest < ShortestPoll ? ShortestPoll : rest < LongestPoll ? rest.Value : LongestPoll;

    private void Join()
    {
        server.Use(connection =>
        {
            JobSchema.Prepare(connection, database.Display, options.Log, JobSchema.WaitForOldWorkers);
            worker.Join(connection);
            return true;
        });
        (server.OnConnect, server.MaxWait) = (worker.Join, ReconnectingConnection.LongOutage);
        Fetch(0);
        heartbeatTimer.Change(TimeSpan.Zero, HeartbeatInterval);
    }

    private void Fetch(int wanted)
    {
        var answer = worker.Claim(wanted, Politeness);
        answer.Claims.ForEach(spare.Enqueue);
        rest = answer.Rest;
        Interlocked.Exchange(ref queued, answer.Queued);
    }

    private void ReleasePermits()
    {
        var ends = new List<PermitRelease>();
        while (releases.TryDequeue(out var end))
        {
            ends.Add(end);
        }
        if (ends.Count > 0)
        {
            worker.ReleasePermits(ends);
            Interlocked.Exchange(ref released, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
            wakeup.Signal();
        }
    }

    private void Write(List<PageRecord> pages)
    {
        worker.Commit(pages);
        // An estimate, until the next claim brings the sum for all workers.
        Interlocked.Add(ref queued, pages.Where(page => page.Claim is null).Sum(page => page.Candidates.Count - page.Duplicates));
        wakeup.Signal();
    }

    private async Task GiveBackAsync(JobClaim claim)
    {
        await ReleaseAsync(claim.Permit, default);
        await CommitAsync(claim, new PageOutcome(OutcomeKind.Abandoned));
    }

    /// <summary>A failure here reaches the crawl with its next call.</summary>
    private async Task BeatAsync()
    {
        await store.RunAsync(worker.Heartbeat);
        while (spare.TryPeek(out var oldest) && ((LeasedPermit)oldest.Permit).Age >= MaxPermitAge && spare.TryDequeue(out var claim))
        {
            await GiveBackAsync(claim);
        }
    }
}
