using ScriptCrawler.Crawling;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs.Postgres;
using ScriptCrawler.Jobs.Postgres.Libpq;
using ScriptCrawler.Jobs.Sqlite;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs;

/// <summary>
/// Where a job is kept. What cannot be used is refused with a <see cref="UsageException"/>, and left as it is.
/// A store that fails throws a <see cref="CrawlStoppedException"/>.
/// </summary>
internal abstract class JobLocation : IJobStore
{
    /// <summary>The place in words that hold no password.</summary>
    public abstract string Display { get; }

    /// <summary>What to do for a new job in place of this one.</summary>
    public abstract string HowToStartAfresh { get; }

    public static JobLocation Parse(string where)
    {
        if (PostgresUrl.IsOne(where))
        {
            return new JobDatabase(PostgresUrl.Parse(where, Environment.GetEnvironmentVariable));
        }
        // Neither another database's URL nor a connection string may become the name of a folder, or be shown.
        var isNoPath = string.IsNullOrWhiteSpace(where) || where.Contains("://", StringComparison.Ordinal)
            || where.Contains("password=", StringComparison.OrdinalIgnoreCase);
        return isNoPath ? throw new UsageException("A job is kept in a folder, or at a URL like postgres://user@host/database.") : new JobFolder(where);
    }

    public IReadOnlyList<OutputFile> FilesFor(IReadOnlyList<OutputFile> files) => [.. files.Select(file => file switch
    {
        { Append: true } => throw new UsageException(
            $"-o adds to a file, so a resumed job would repeat its items there. Use -O {file.Path}, which is written from all the job's items."),
        _ when Owns(file.Path) => throw new UsageException($"{file.Path} is the job's own file. Name another for the items."),
        _ => file with { IsFromJob = true },
    })];

    async Task<IJob> IJobStore.OpenAsync(Spider spider) => new JobRun(this, await OpenAsync(new JobOptions(spider.Name, spider.Cookies, spider.Log)));

    /// <summary>Opens the job to crawl, and creates it if there is none.</summary>
    public abstract Task<IJobFrontier> OpenAsync(JobOptions options);

    /// <summary>Opens the job to read, also while it is being crawled.</summary>
    /// <param name="spider">May be null where there is only one job.</param>
    public abstract IJobReader Read(string? spider);

    /// <summary>Queues the failed requests again, and says how many they are.</summary>
    public abstract long Retry(string? spider);

    /// <summary>Whether the path is one of the job's own files, which no output may replace.</summary>
    public virtual bool Owns(string path) => false;
}
