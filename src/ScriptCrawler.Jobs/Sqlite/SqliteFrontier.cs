using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Sqlite;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Jobs.Sqlite;

/// <summary>The frontier of a job in a folder. Memory holds a little for each host, and nothing for each request.</summary>
internal sealed class SqliteFrontier : IJobFrontier
{
    private readonly Lock gate = new();
    private readonly SeenCache seen = new();
    private readonly OpenTiers open = new();
    private readonly MonotonicClock clock = new(TimeProvider.System);
    private readonly AsyncSignal wakeup = new(TimeProvider.System);
    private readonly JobFolder folder;
    private readonly FileStream hold;
    private readonly HostSchedule schedule;
    private readonly StoreThread store;
    private readonly Func<JobClaim?> claimNext;
    private readonly Func<Exception, Exception> translate;
    private Database? writing;
    private Database? reading;
    private PageWriter writer = null!;
    private AsideTable aside = null!;
    private HostQueues queues = null!;
    private long nextDue;
    private long queued;
    private int claimed;

    private SqliteFrontier(JobFolder folder, FileStream hold)
    {
        (this.folder, this.hold, claimNext, translate) = (folder, hold, ClaimNext, folder.Translate);
        schedule = new HostSchedule(TimeProvider.System, wakeup.Signal);
        store = new StoreThread(Write, translate);
    }

    public bool IsResumed { get; private init; }

    public bool IsDurable => true;

    public long Queued => Interlocked.Read(ref queued);

    public Politeness Politeness { get => schedule.Politeness; set => schedule.Politeness = value; }

    private long Now => clock.Now.ToUnixTimeMilliseconds();

    /// <param name="hold">The folder's lock, which the frontier takes over.</param>
    public static async Task<IJobFrontier> OpenAsync(JobFolder folder, FileStream hold, bool isResumed, JobOptions options)
    {
        var frontier = new SqliteFrontier(folder, hold) { IsResumed = isResumed };
        try
        {
            await frontier.store.RunAsync(() => frontier.Load(new JobCookies(options.Cookies)));
            return frontier;
        }
        catch
        {
            await frontier.DisposeAsync();
            throw;
        }
    }

    public IJobReader OpenReader() => ErrorTranslator.Run(() => new SqliteReader(folder), translate);

    public async ValueTask<int> SeedAsync(IReadOnlyList<QueuedRequest> requests, PageLinkList? order = null)
    {
        var starts = PageRecord.OfStarts(requests, order, seen);
        await store.CommitAsync(starts);
        return starts.Duplicates;
    }

    // If it fails, so does every later call.
    public void NoteScript(string version) =>
        _ = store.RunAsync(() => writing!["UPDATE job SET first_script = coalesce(first_script, ?1), script = ?1"].With(version).Run());

    public async ValueTask<Claim?> TryClaimAsync()
    {
        if (Volatile.Read(ref nextDue) <= Now)
        {
            await store.RunAsync(QueueDue);
        }
        return ErrorTranslator.Run(claimNext, translate);
    }

    public Task WaitForWorkAsync(CancellationToken cancellation) =>
        wakeup.WaitAsync(Volatile.Read(ref nextDue) is var due and < long.MaxValue ? TimeSpan.FromMilliseconds(due - Now) : null, cancellation);

    public ValueTask<bool> IsFinishedAsync()
    {
        lock (gate)
        {
            return new(queued == 0 && claimed == 0);
        }
    }

    public Task<HostPermit> WaitForPermitAsync(string host, CancellationToken cancellation) => schedule.WaitForPermitAsync(host, cancellation);

    public async ValueTask ReleaseAsync(HostPermit permit, DownloadReport report)
    {
        schedule.Release(permit, report);
        if (report.Pause is { } pause)
        {
            var until = Now + (long)pause.TotalMilliseconds + 1;
            await store.RunAsync(() =>
                writing!["INSERT INTO pauses VALUES (?, ?) ON CONFLICT DO UPDATE SET until = max(until, excluded.until)"].With(permit.Host).With(until).Run());
        }
    }

    public async ValueTask<bool> TryReserveAsync(Claim claim, QueuedRequest destination, bool onlyAsks = false) =>
        await store.AskAsync(() => new SeenTable(writing!).TryReserve(((JobClaim)claim).Id, destination, onlyAsks));

    public async ValueTask<CommitResult> CommitAsync(Claim claim, PageOutcome outcome)
    {
        var page = PageRecord.Of((JobClaim)claim, outcome, seen);
        await store.CommitAsync(page);
        return page.Conclude(seen);
    }

    public async ValueTask UnparkAsync() => await store.RunAsync(() => Admit(aside.Unpark(), []));

    public async ValueTask<Counters> ReadTotalsAsync() => await store.AskAsync(() => SqliteReader.ReadTotals(writing!));

    public async ValueTask DisposeAsync()
    {
        await store.DisposeAsync();
        schedule.Dispose();
        lock (gate)
        {
            // The last to close moves the log into the file, and only the writer can.
            reading?.Dispose();
            writing?.Dispose();
        }
        await hold.DisposeAsync();
    }

    private void Load(JobCookies cookies)
    {
        writing = folder.File.OpenToWrite();
        foreach (var row in writing["SELECT cookie FROM cookies ORDER BY rowid"].Rows())
        {
            cookies.Adopt(row.Bytes(0));
        }
        writing["DELETE FROM pauses WHERE until <= ?"].With(Now).Run();
        foreach (var row in writing["SELECT host, until FROM pauses"].Rows())
        {
            schedule.Pause(row.Text(0), DateTimeOffset.FromUnixTimeMilliseconds(row.Number(1)));
        }
        reading = folder.File.OpenBesideWriter();
        (writer, aside, queues) = (new PageWriter(writing, cookies), new AsideTable(writing), new HostQueues(reading, schedule));
        (queued, nextDue) = (writing["SELECT open_requests FROM job"].First(row => row.Number(0)), aside.NextDue);
        queues.Load();
        const string OpenRanks = $"SELECT rank FROM queue UNION ALL SELECT rank FROM aside WHERE state = '{RequestState.Delayed}'";
        foreach (var row in writing[$"SELECT rank, count(*) FROM ({OpenRanks}) GROUP BY {AsideTable.Tier}"].Rows())
        {
            open.Add(row.Number(0), row.Number(1));
        }
    }

    private JobClaim? ClaimNext()
    {
        lock (gate)
        {
            var claim = queues.TryClaim(open.LowestClaimable);
            if (claim is not null)
            {
                (queued, claimed) = (queued - 1, claimed + 1);
            }
            return claim;
        }
    }

    private void QueueDue()
    {
        // A delayed request has counted as queued all along.
        Admit(aside.QueueDue(Now).ConvertAll(arrival => arrival with { Count = 0 }), []);
        Volatile.Write(ref nextDue, aside.NextDue);
    }

    private void Write(List<PageRecord> pages)
    {
        var arrivals = writer.Write(pages, clock.Now);
        if (pages.Exists(page => page.State == RequestState.Delayed))
        {
            Volatile.Write(ref nextDue, aside.NextDue);
        }
        Admit(arrivals, pages);
    }

    /// <summary>Brings memory up to date with a commit.</summary>
    private void Admit(List<Arrival> arrivals, List<PageRecord> pages)
    {
        lock (gate)
        {
            foreach (var arrival in arrivals)
            {
                queues.Note(arrival);
                queued += arrival.Count;
                open.Add(arrival.Rank, arrival.Count);
            }
            foreach (var page in pages)
            {
                if (page is { Claim: { } claim, State: not RequestState.Claimed })
                {
                    queues.Release(claim, page.State == RequestState.Queued ? page.Request : null);
                    var stillOpen = page.State is RequestState.Queued or RequestState.Delayed ? 1 : 0;
                    open.Add(page.Request!.Rank, stillOpen);
                    open.Remove(claim.Request.Rank);
                    (queued, claimed) = (queued + stillOpen, claimed - 1);
                }
            }
        }
        wakeup.Signal();
    }
}
