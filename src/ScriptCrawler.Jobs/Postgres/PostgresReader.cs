using System.Text;
using Npgsql;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Jobs.Postgres;

/// <param name="known">For a worker's own reader: what the database must still hold.</param>
internal sealed class PostgresReader(JobDatabase database, ReconnectingConnection server, int job, string spider, KnownCommits? known = null) : IJobReader
{
    private const string Totals = """
        SELECT kind, name, amount FROM scriptcrawler.counts JOIN scriptcrawler.workers ON id = worker WHERE job = $1
        UNION ALL SELECT $2, $3, duplicates FROM scriptcrawler.workers WHERE job = $1
        """;

    private const string OpenAndWorkers = """
        SELECT coalesce(sum(open_requests), 0)::bigint, count(*) FILTER (WHERE expires > now())::integer FROM scriptcrawler.workers WHERE job = $1
        """;

    // PostgreSQL has no min() of bytes, but it has one of arrays.
    private const string Groups = """
        SELECT reason, count(*), (min(ARRAY[message]))[1] FROM scriptcrawler.requests
        WHERE job = $1 AND state = $2 AND state <> 'queued' GROUP BY reason ORDER BY 2 DESC, 1
        """;

    public static Counters ReadTotals(Connection connection, int job)
    {
        var totals = new Counters();
        foreach (var row in connection.Rows(Totals, job, Counters.Skipped, Encoding.UTF8.GetBytes(SkipReason.Duplicate)))
        {
            totals.Add(row.GetString(0), Text(row, 1), row.GetInt64(2));
        }
        return totals;
    }

    public JobStatus ReadStatus() => Ask(connection =>
    {
        BeginReading(connection);
        var (open, workers) = connection.One(row => (row.GetInt64(0), row.GetInt32(1)), OpenAndWorkers, job);
        var status = new JobStatus(spider, open, ReadTotals(connection, job))
        {
            Workers = workers,
            Token = JobSchema.FormatOf(connection, database.Display) == 1
                ? null
                : connection.One(row => row.GetString(0), "SELECT token FROM scriptcrawler.jobs WHERE id = $1", job),
            Script = ReadScript(connection),
            Failed = GroupsIn(connection, RequestState.Failed),
            Parked = GroupsIn(connection, RequestState.Parked),
        };
        connection.Run("COMMIT");
        return status;
    });

    public IEnumerable<(long? Page, Item Item)> ReadItemsWithPages()
    {
        var hasOrder = Ask(connection => connection.InSnapshot(() => JobSchema.FormatOf(connection, database.Display))) > 1;
        return ReadRows("items", hasOrder ? "page, json" : "NULL::bigint, json")
            .Select(row => (row.Page, ErrorTranslator.Run(() => StoredItem.Decode(row.Bytes), database.Translate)));
    }

    public IEnumerable<PageLinkList> ReadLinks() => ReadRows("links", "page, targets").Select(row => new PageLinkList(row.Page!.Value, row.Bytes));

    public long Retry() => Ask(connection => connection.One(row => row.GetInt64(0), "CALL scriptcrawler.retry($1, $2)", job, Attempt.FailureGroups));

    public void Dispose() => server.Dispose();

    private static string Text(NpgsqlDataReader row, int column) => Encoding.UTF8.GetString(row.GetFieldValue<byte[]>(column));

    /// <summary>After a lost connection it goes on from the last row, if the rows up to that one are still the same.</summary>
    private IEnumerable<(long? Page, byte[] Bytes)> ReadRows(string table, string columns)
    {
        using var stream = new RowStream(job, table, columns, BeginReading);
        var next = stream.Next;
        while (Ask(next) is { } row)
        {
            yield return row;
        }
    }

    private void BeginReading(Connection connection)
    {
        connection.BeginSnapshot();
        if (known is not null && known.LastCallIfIntact(connection) is null)
        {
            throw JobErrors.LostCommits(database.Display);
        }
    }

    private T Ask<T>(Func<Connection, T> question) => ErrorTranslator.Run(() => server.Use(question), database.Translate);

    private ScriptVersions? ReadScript(Connection connection) => JobSchema.FormatOf(connection, database.Display) == 1
        ? null
        : connection.Rows("SELECT first_script, script FROM scriptcrawler.jobs WHERE id = $1 AND script IS NOT NULL", job)
            .Select(row => new ScriptVersions(row.GetString(0), row.GetString(1))).SingleOrDefault();

    private List<RequestGroup> GroupsIn(Connection connection, string state) =>
        [.. connection.Rows(Groups, job, state).Select(row => new RequestGroup(Text(row, 0), row.GetInt64(1), Text(row, 2)))];
}
