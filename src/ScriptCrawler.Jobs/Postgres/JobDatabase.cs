using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Npgsql;
using ScriptCrawler.Jobs.Postgres.Libpq;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Web;
using static Npgsql.PostgresErrorCodes;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>A PostgreSQL database, which holds one job for each spider name, for any number of workers.</summary>
internal sealed class JobDatabase(PostgresUrl url) : JobLocation
{
    public PostgresUrl Url => url;

    public override string Display => url.Display;

    public override string HowToStartAfresh => "give the spider a new Name, or give --job another database";

    public static string CauseOf(Exception error) =>
        (error is PostgresException server ? server.MessageText : error.GetBaseException().Message).TrimEnd('.');

    public override Task<IJobFrontier> OpenAsync(JobOptions options) => ErrorTranslator.Run(() => PostgresFrontier.OpenAsync(this, options), Translate);

    public override IJobReader Read(string? spider) => Find(spider);

    public override long Retry(string? spider)
    {
        using var reader = Find(spider);
        return reader.Retry();
    }

    public Exception Translate(Exception error) => error switch
    {
        InvalidDataException => JobErrors.Damaged(Display, error.Message, error),
        // The schema was checked when the job was opened, so it has gone since, or gone back to an older format.
        PostgresException { SqlState: InvalidSchemaName or UndefinedTable or UndefinedColumn or UndefinedFunction } => JobErrors.LostCommits(Display),
        _ when IsWrongSetup(error) => new UsageException($"Cannot use {Display}: {CauseOf(error)}. Check the URL and the PG* variables.", error),
        NpgsqlException or SocketException or TimeoutException => new CrawlStoppedException(
            $"Cannot use {Display}: {CauseOf(error)}. What the job holds is safe: put that right, and run the same command again.", error),
        _ => error,
    };

    /// <summary>A wrong user, password, database, right or TLS setting.</summary>
    private static bool IsWrongSetup(Exception error) => error switch
    {
        PostgresException { SqlState: ProtocolViolation } => !ReconnectingConnection.IsTransient(error),
        PostgresException { SqlState: var state } => state is ['2', '8', ..] or InvalidCatalogName or InsufficientPrivilege,
        NpgsqlException => !ReconnectingConnection.IsTransient(error),
        _ => error is FileNotFoundException or DirectoryNotFoundException or CryptographicException or NotSupportedException or ArgumentException,
    };

    private PostgresReader Find(string? spider) => ErrorTranslator.Run(
        () =>
        {
            var server = new ReconnectingConnection(this, log: null);
            try
            {
                var (job, name) = Choose(server.Use(connection => connection.InSnapshot(() => ListJobs(connection))), spider);
                return new PostgresReader(this, server, job, name);
            }
            catch
            {
                server.Dispose();
                throw;
            }
        },
        Translate);

    private List<(int Job, string Spider)> ListJobs(Connection connection) => JobSchema.FormatOf(connection, Display) > 0
        ? [.. connection.Rows("SELECT id, spider FROM scriptcrawler.jobs ORDER BY spider").Select(row => (row.GetInt32(0), Encoding.UTF8.GetString(row.GetFieldValue<byte[]>(1))))]
        : [];

    private (int Job, string Spider) Choose(List<(int Job, string Spider)> jobs, string? spider)
    {
        var names = string.Join(", ", jobs.Select(job => $"\"{job.Spider}\""));
        return jobs.FindAll(job => spider is null || job.Spider == spider) switch
        {
            [var only] => only,
            [] when jobs.Count == 0 => throw new UsageException($"There is no job in {Display}. Start one with: scriptcrawl run SPIDER --job URL"),
            [] => throw new UsageException($"{Display} has no job of the spider \"{spider}\". Its jobs are: {names}."),
            _ => throw new UsageException($"{Display} holds several jobs: {names}. Choose one with --spider NAME."),
        };
    }
}
