namespace ScriptCrawler.Jobs.Postgres;

/// <summary>
/// The commits that a worker knows of, which a failover to a lagging replica can lose. The worker must then stop: its seen links, its place
/// in the start requests, its cookies and the script's own variables, such as a set of the items so far, all take those pages for done.
/// </summary>
internal sealed record KnownCommits(Guid Worker)
{
    private const string Stored = """
        SELECT last_call, (SELECT sum(last_batch) FROM scriptcrawler.workers WHERE job = me.job)::bigint FROM scriptcrawler.workers AS me WHERE id = $1
        """;

    /// <summary>The number of the worker's last call that must not be lost. A server keeps its commits in order, so it has all before that one too.</summary>
    public long Call { get; init; }

    /// <summary>How many batches all the job's workers have committed, at least.</summary>
    public long JobCommits { get; init; }

    /// <summary>Set once a loss has been noticed, since later commits would hide it.</summary>
    public bool AreLost { get; init; }

    /// <summary>The worker's last call that the database has, or null if the database lacks any of these commits.</summary>
    public long? LastCallIfIntact(Connection connection) => AreLost
        ? null
        : connection.Rows(Stored, Worker).Select(row => row.GetInt64(0) >= Call && row.GetInt64(1) >= JobCommits ? row.GetInt64(0) : (long?)null).SingleOrDefault();
}
