using Microsoft.Extensions.Logging;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>The schema "scriptcrawler", which the files under Schema/ define. A change to them needs a new format.</summary>
internal static class JobSchema
{
    private const int Format = 2;
    private const string Relations = "FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = 'scriptcrawler'";
    private static readonly string[] Tables = ["jobs", "workers", "counts", "seen", "requests", "hosts", "turns", "items", "cookies"];

    /// <summary>A little longer than the leases of a worker that has been killed.</summary>
    public static TimeSpan WaitForOldWorkers { get; } = TimeSpan.FromSeconds(17);

    /// <summary>0 if the schema is not there. One that cannot be used is refused.</summary>
    public static int FormatOf(Connection connection, string job)
    {
        var names = connection.One(row => row.GetFieldValue<string[]>(0), $"SELECT ARRAY(SELECT relname::text {Relations})");
        if (names.Length == 0)
        {
            return 0;
        }
        if (!names.Contains("format"))
        {
            throw new UsageException($"{job} has a schema \"scriptcrawler\" that holds something other than jobs. Name another database.");
        }
        var format = connection.One(row => row.GetInt32(0), "SELECT coalesce(max(version), 0) FROM scriptcrawler.format");
        if (format is < 1 or > Format)
        {
            throw format > Format ? JobErrors.NewerFormat(job, format, Format) : new InvalidDataException("its format has no number");
        }
        return Tables.Concat(format > 1 ? ["links"] : []).Except(names).FirstOrDefault() is { } missing
            ? throw new InvalidDataException($"the table {missing} is missing")
            : format;
    }

    /// <summary>Creates the schema, or upgrades one of an older format.</summary>
    /// <param name="maxWait">How long to wait for the leases of an older version's workers to end.</param>
    public static void Prepare(Connection connection, string job, ILogger log, TimeSpan maxWait)
    {
        for (var waited = 0; FormatOf(connection, job) is var format and < Format; waited++)
        {
            if (format == 0 || !connection.One(row => row.GetBoolean(0), "SELECT EXISTS (SELECT FROM scriptcrawler.workers WHERE expires > now())"))
            {
                Upgrade(connection);
                continue;
            }
            if (waited >= maxWait.TotalSeconds)
            {
                throw new UsageException($"Workers of an older ScriptCrawler are crawling in {job}. Stop them, or let them finish; this version then upgrades the jobs there.");
            }
            log.Log(waited == 0 ? LogLevel.Information : LogLevel.Debug, "Waiting for the workers of an older ScriptCrawler to leave {Job}…", job);
            Thread.Sleep(TimeSpan.FromSeconds(1));
        }
    }

    /// <summary>One transaction, under a lock, so that workers which start together do it once.</summary>
    private static void Upgrade(Connection connection) => connection.Run($"""
        BEGIN ISOLATION LEVEL READ COMMITTED;
        DO $upgrade$ BEGIN
            PERFORM pg_advisory_xact_lock(hashtext('scriptcrawler'));
            IF NOT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'scriptcrawler') THEN
                CREATE SCHEMA scriptcrawler;
            END IF;
            IF NOT EXISTS (SELECT {Relations}) THEN
                {Read("1-tables")}
                INSERT INTO scriptcrawler.format VALUES (1);
            END IF;
            UPDATE scriptcrawler.format SET version = {Format} WHERE version = 1;
            IF FOUND THEN
                {Read("upgrade-from-1")}
                {Read("2-workers")}
                {Read("3-permits")}
                {Read("4-pages")}
            END IF;
        END $upgrade$;
        COMMIT
        """);

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(JobSchema).Assembly.GetManifestResourceStream($"{typeof(JobSchema).Namespace}.Schema.{name}.sql")!);
        return reader.ReadToEnd();
    }
}
