using System.Text;
using Npgsql;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;
using static ScriptCrawler.Jobs.Postgres.PageBatch;

namespace ScriptCrawler.Jobs.Postgres;

/// <param name="Queued">The job's open requests, less this worker's own.</param>
/// <param name="Rest">If fewer came than were wanted: how long until a host that has work may be asked.</param>
internal sealed record ClaimAnswer(List<JobClaim> Claims, long Queued, TimeSpan? Rest);

/// <summary>This process as one of a job's workers: its calls to the schema's procedures, and the leases it holds. For one thread.</summary>
/// <param name="database">The database's name in messages.</param>
internal sealed class Worker(ReconnectingConnection server, JobOptions options, string database)
{
    private const int StatementSeconds = 120;
    private readonly Dictionary<long, HeldRequest> heldRequests = [];
    private readonly HashSet<long> heldPermits = [];
    private readonly JobCookies cookies = new(options.Cookies);
    private readonly byte[] spider = Encoding.UTF8.GetBytes(options.Spider);
    private long lastCall;
    private long lastLease;
    private long lastBatch;
    private long knownCookies;
    private bool? isResumed;

    public int Job { get; private set; }

    public bool IsResumed => isResumed == true;

    /// <summary>May be read from any thread.</summary>
    public KnownCommits Known { get; private set; } = new(Guid.NewGuid());

    /// <summary>Runs first on each connection.</summary>
    public void Join(Connection connection)
    {
        connection.Timeout = StatementSeconds;
        if (connection.IsReadOnly)
        {
            throw new UnavailableException("the server is read-only");
        }
        var recorded = isResumed is null ? 0 : Known.LastCallIfIntact(connection) ?? throw GiveUp(connection);
        foreach (var held in heldRequests.Values)
        {
            held.NeedsRestoring |= held.LastCall > recorded;
        }
        CallJoin(connection, recorded);
        RestoreLeases(connection);
    }

    public void Heartbeat() => Run("heartbeat");

    public void Unpark()
    {
        Run("unpark");
        Known = Known with { Call = lastCall };
    }

    public void NoteScript(string version) => Run("note_script", version);

    public void Leave() => Run("leave_job");

    /// <summary>It also brings the cookies up to date.</summary>
    public ClaimAnswer Claim(int wanted, Politeness politeness) => server.Use(connection =>
    {
        var firstLease = TakeLeaseNumbers(wanted);
        var (answer, held, version, newCookies, commits) = Call(
            connection,
            row => (ReadClaims(row, firstLease), ReadHeld(row), row.GetInt64(0), row.GetFieldValue<byte[][]>(1), row.GetInt64(10)),
            "claim",
            [politeness.HostConcurrency, politeness.Delay, politeness.AutoThrottle, firstLease, wanted, knownCookies]);
        NoteCommits(connection, commits);
        Array.ForEach(newCookies, cookies.Adopt);
        knownCookies = version;
        foreach (var (claim, request) in answer.Claims.Zip(held))
        {
            heldRequests.Add(LeaseOf(claim), request);
            heldPermits.Add(LeaseOf(claim));
        }
        return answer with { Queued = Math.Max(answer.Queued - heldRequests.Count, 0) };
    });

    public (LeasedPermit? Permit, TimeSpan Wait) TryTakePermit(string host, Politeness politeness) => server.Use(connection =>
    {
        var lease = TakeLeaseNumbers(1);
        var (permit, rest) = Call(
            connection,
            row => (row.IsDBNull(0) ? null : new LeasedPermit(host, row.GetFieldValue<DateTimeOffset>(0), lease, row.GetTimeSpan(1), row.GetTimeSpan(2)), row.GetTimeSpan(3)),
            "take_turn",
            [politeness.HostConcurrency, politeness.Delay, politeness.AutoThrottle, lease, LeasedPermit.IdOf(host)]);
        if (permit is not null)
        {
            heldPermits.Add(lease);
        }
        return (permit, rest);
    });

    public void ReleasePermits(List<PermitRelease> ends)
    {
        Run(
            "end_turns",
            Column(ends, end => end.Permit.Lease),
            Column(ends, end => LeasedPermit.IdOf(end.Permit.Host)),
            Column(ends, end => end.Permit.StartedAt),
            Column(ends, end => end.QuietSince),
            Column(ends, end => end.Pause),
            Column(ends, end => end.CrawlDelay),
            Column(ends, end => end.Throttle));
        heldPermits.ExceptWith(ends.Select(end => end.Permit.Lease));
    }

    public bool TryReserve(JobClaim claim, QueuedRequest destination, bool onlyAsks) => server.Use(connection =>
    {
        var isFree = Reserve(connection, claim.Id, LeaseOf(claim), destination, onlyAsks);
        if (isFree && !onlyAsks && heldRequests.TryGetValue(LeaseOf(claim), out var held))
        {
            (held.Reserved, held.LastCall) = (destination, lastCall);
        }
        return isFree;
    });

    public void Commit(List<PageRecord> pages)
    {
        object[] batch = [++lastBatch, .. Columns(pages, cookies.TakeChanges())];
        var answer = server.Use(connection => Call(connection, row => row.GetFieldValue<int[]>(0), "commit_pages", batch));
        Known = Known with { Call = lastCall, JobCommits = Known.JobCommits + 1 };
        foreach (var (page, duplicates) in pages.Zip(answer))
        {
            (page.IsAccepted, page.Duplicates) = (duplicates >= 0, duplicates);
            if (page.Claim is { } claim && !(page.IsAccepted && page.State == RequestState.Claimed))
            {
                heldRequests.Remove(LeaseOf(claim));
            }
        }
    }

    public bool IsJobFinished() => heldRequests.Count == 0 && server.Use(connection =>
    {
        var (isFinished, commits) = connection.One(row => (row.GetBoolean(0), row.GetInt64(1)), "CALL scriptcrawler.check_finished($1)", Job);
        NoteCommits(connection, commits);
        return isFinished;
    });

    private static long LeaseOf(JobClaim claim) => ((LeasedPermit)claim.Permit).Lease;

    private static ClaimAnswer ReadClaims(NpgsqlDataReader row, long firstLease)
    {
        var (ids, requests, provisionals) = (row.GetFieldValue<long[]>(4), row.GetFieldValue<byte[][]>(5), row.GetFieldValue<byte[]?[]>(6));
        var (starts, crawlDelays, throttles) = (row.GetFieldValue<DateTimeOffset[]>(7), row.GetFieldValue<TimeSpan[]>(8), row.GetFieldValue<TimeSpan[]>(9));
        var claims = requests.Select(RequestCodec.Decode).Select((request, place) => JobClaim.Of(
            ids[place], request, provisionals[place], new LeasedPermit(request.Url.HostKey, starts[place], firstLease + place, crawlDelays[place], throttles[place])));
        return new ClaimAnswer([.. claims], row.GetInt64(2), row.GetFieldValue<TimeSpan?>(3));
    }

    private static string CallOf(string procedure, object[] values) =>
        $"CALL scriptcrawler.{procedure}({string.Join(", ", Enumerable.Range(1, values.Length + 2).Select(place => $"${place}"))})";

    private List<HeldRequest> ReadHeld(NpgsqlDataReader row) =>
    [
        .. row.GetFieldValue<long[]>(4).Zip(row.GetFieldValue<byte[][]>(5), row.GetFieldValue<byte[]?[]>(6))
            .Select(claim => new HeldRequest(claim.First, claim.Second, claim.Third) { LastCall = lastCall }),
    ];

    private void CallJoin(Connection connection, long knownCall)
    {
        (Job, var wasThere) = Call(
            connection, row => (row.GetInt32(0), row.GetBoolean(1)), "join_job", knownCall, spider, heldRequests.Keys.ToArray(), heldPermits.ToArray());
        isResumed ??= wasThere;
        Known = Known with { Call = Math.Max(Known.Call, lastCall) };
    }

    /// <summary>A crash loses the newest leases and reservations. With them back, no page goes through this process's script twice.</summary>
    private void RestoreLeases(Connection connection)
    {
        foreach (var (lease, held) in heldRequests.Where(entry => entry.Value.NeedsRestoring).ToList())
        {
            Call(connection, "restore_lease", [held.Id, lease, held.Encoded, held.Provisional ?? (object)DBNull.Value]);
            if (held.Reserved is { } destination && !Reserve(connection, held.Id, lease, destination, onlyAsks: false))
            {
                // Another request has been given the page, so this one goes back and its commit is refused.
                heldRequests.Remove(lease);
                CallJoin(connection, lastCall);
            }
            (held.NeedsRestoring, held.LastCall) = (false, lastCall);
        }
    }

    private bool Reserve(Connection connection, long request, long lease, QueuedRequest destination, bool onlyAsks) =>
        Call(connection, row => row.GetBoolean(0), "reserve", request, lease, UuidOf(destination.Fingerprint), UuidOf(destination.DeliveryKey), onlyAsks);

    private void NoteCommits(Connection connection, long commits) =>
        Known = commits >= Known.JobCommits ? Known with { JobCommits = commits } : throw GiveUp(connection);

    /// <summary>Gives back what this worker holds, so that the next run need not wait for its leases to end.</summary>
    private CrawlStoppedException GiveUp(Connection connection)
    {
        Known = Known with { AreLost = true };
        heldRequests.Clear();
        heldPermits.Clear();
        try
        {
            CallJoin(connection, knownCall: 1);
            Call(connection, "leave_job", []);
        }
        catch (NpgsqlException)
        {
            // The worker's row may be lost too. Whatever it still holds returns when its lease ends.
        }
        return JobErrors.LostCommits(database);
    }

    /// <summary>A number is never used twice, so a commit under a lease that was lost cannot pass for one under a new lease.</summary>
    private long TakeLeaseNumbers(int count)
    {
        lastLease += count;
        return lastLease - count + 1;
    }

    private T Call<T>(Connection connection, Func<NpgsqlDataReader, T> read, string procedure, params object[] values) =>
        connection.One(read, CallOf(procedure, values), [Known.Worker, ++lastCall, .. values]);

    private void Call(Connection connection, string procedure, object[] values) =>
        connection.Run(CallOf(procedure, values), [Known.Worker, ++lastCall, .. values]);

    private void Run(string procedure, params object[] values) => server.Use(connection =>
    {
        Call(connection, procedure, values);
        return true;
    });
}
