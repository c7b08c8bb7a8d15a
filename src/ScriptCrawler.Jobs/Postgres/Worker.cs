using System.Text;
using Npgsql;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Spiders.Routing;
using static ScriptCrawler.Jobs.Postgres.PageBatch;

namespace ScriptCrawler.Jobs.Postgres;

/// <param name="Queued">The job's open requests, less this worker's own.</param>
/// <param name="Rest">If fewer came than were wanted: how long until a host that has work may be asked.</param>
internal sealed record ClaimAnswer(List<JobClaim> Claims, long Queued, TimeSpan? Rest);

/// <summary>This process as one of a job's workers: its calls to the schema's procedures, and the leases it holds. For one thread.</summary>
internal sealed class Worker
{
    private const int StatementSeconds = 120;
    private readonly Guid id = Guid.NewGuid();
    private readonly HashSet<long> heldRequests = [];
    private readonly HashSet<long> heldPermits = [];
    private readonly ReconnectingConnection server;
    private readonly JobCookies cookies;
    private readonly byte[] spider;
    private int session;
    private long lastLease;
    private long lastBatch;
    private long knownCookies;
    private bool? isResumed;

    public Worker(ReconnectingConnection server, JobOptions options) =>
        (this.server, cookies, spider) = (server, new JobCookies(options.Cookies), Encoding.UTF8.GetBytes(options.Spider));

    public int Job { get; private set; }

    public bool IsResumed => isResumed == true;

    public void Join(Connection connection)
    {
        connection.Timeout = StatementSeconds;
        session++;
        (Job, var wasThere) = Call(connection, row => (row.GetInt32(0), row.GetBoolean(1)), "join_job", spider, heldRequests.ToArray(), heldPermits.ToArray());
        isResumed ??= wasThere;
    }

    public void Heartbeat() => Run("heartbeat");

    public void Unpark() => Run("unpark");

    public void Leave() => Run("leave_job");

    /// <summary>It also brings the cookies up to date.</summary>
    public ClaimAnswer Claim(int wanted, Politeness politeness) => server.Use(connection =>
    {
        var firstLease = TakeLeaseNumbers(wanted);
        var (answer, version, news) = Call(
            connection,
            row => (ReadClaims(row, firstLease), row.GetInt64(0), row.GetFieldValue<byte[][]>(1)),
            "claim",
            [politeness.HostConcurrency, politeness.Delay, politeness.AutoThrottle, firstLease, wanted, knownCookies]);
        Array.ForEach(news, cookies.Adopt);
        knownCookies = version;
        foreach (var claim in answer.Claims)
        {
            heldRequests.Add(LeaseOf(claim));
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

    public bool TryReserve(long request, QueuedRequest destination, bool onlyAsks) => server.Use(connection =>
        Call(connection, row => row.GetBoolean(0), "reserve", request, UuidOf(destination.Fingerprint), UuidOf(destination.DeliveryKey), onlyAsks));

    public void Commit(List<PageRecord> pages)
    {
        object[] batch = [++lastBatch, .. Columns(pages, cookies.TakeChanges())];
        var answer = server.Use(connection => Call(connection, row => row.GetFieldValue<int[]>(0), "commit_pages", batch));
        foreach (var (page, duplicates) in pages.Zip(answer))
        {
            (page.IsAccepted, page.Duplicates) = (duplicates >= 0, duplicates);
            if (page.Claim is { } claim && !(page.IsAccepted && page.State == RequestState.Claimed))
            {
                heldRequests.Remove(LeaseOf(claim));
            }
        }
    }

    public bool IsJobFinished() => heldRequests.Count == 0 && server.Use(connection => connection.One(
        row => row.GetBoolean(0),
        """
        SELECT NOT EXISTS (SELECT FROM scriptcrawler.requests WHERE job = $1 AND state IN ('claimed', 'delayed') AND state <> 'queued')
            AND NOT EXISTS (SELECT FROM scriptcrawler.hosts WHERE job = $1 AND rank IS NOT NULL)
        """,
        Job));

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

    /// <summary>A number is never used twice, so a commit under a lease that was lost cannot pass for one under a new lease.</summary>
    private long TakeLeaseNumbers(int count)
    {
        lastLease += count;
        return lastLease - count + 1;
    }

    private T Call<T>(Connection connection, Func<NpgsqlDataReader, T> read, string procedure, params object[] values) =>
        connection.One(read, CallOf(procedure, values), [id, session, .. values]);

    private void Run(string procedure, params object[] values) => server.Use(connection =>
    {
        connection.Run(CallOf(procedure, values), [id, session, .. values]);
        return true;
    });
}
