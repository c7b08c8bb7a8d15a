using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Web;
using SQLitePCL;

namespace ScriptCrawler.Jobs.Sqlite;

/// <summary>A job on one machine: a folder with an SQLite file, which one process at a time may change.</summary>
internal sealed class JobFolder(string folder) : JobLocation
{
    private const string FileName = "job.sqlite";
    private const string LockName = "job.lock";
    private const string DraftName = "job.draft";

    // A file of this size is checked in about a second.
    private const long QuickToCheck = 200_000_000;

    public override string Display => folder;

    public override string HowToStartAfresh => "give --job a new folder";

    public JobFile File { get; } = new(Path.GetFullPath(Path.Combine(folder, FileName)), folder);

    public override Task<IJobFrontier> OpenAsync(JobOptions options) => ErrorTranslator.Run(
        () =>
        {
            if (File.Exists && File.Size > QuickToCheck)
            {
                options.Log.LogInformation("Checking the job in {Folder}…", folder);
            }
            var (hold, isResumed) = File.Exists ? (Hold(options.Spider), true) : Create(options.Spider);
            return SqliteFrontier.OpenAsync(this, hold, isResumed, options);
        },
        Translate);

    public override IJobReader Read(string? spider) => ErrorTranslator.Run(
        () =>
        {
            RequireJob();
            try
            {
                File.Check(spider, everyPage: File.Size <= QuickToCheck);
            }
            catch (Exception error) when (error is SqliteException or InvalidDataException)
            {
                // A reader takes no lock, so a crawl may have begun or ended under the first look.
                File.Check(spider, everyPage: File.Size <= QuickToCheck);
            }
            return new SqliteReader(this);
        },
        Translate);

    public override long Retry(string? spider) => ErrorTranslator.Run(
        () =>
        {
            RequireJob();
            using var hold = Hold(spider);
            using var database = File.OpenToWrite();
            return new AsideTable(database).Retry();
        },
        Translate);

    public override bool Owns(string path) =>
        RealPath.Of(path).StartsWith(RealPath.Of(Path.Combine(folder, FileName)), StringComparison.Ordinal);

    public Exception Translate(Exception error) => error switch
    {
        InvalidDataException => JobErrors.Damaged(folder, error.Message, error),
        SqliteException { SqliteErrorCode: raw.SQLITE_NOTADB } => JobErrors.Damaged(folder, $"{FileName} is not an SQLite database", error),
        SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT } => JobErrors.Damaged(folder, $"{FileName} is cut short or overwritten in part", error),
        SqliteException { SqliteErrorCode: raw.SQLITE_FULL } => CannotGoOn("the disk is full", error),
        SqliteException { SqliteErrorCode: raw.SQLITE_IOERR } => CannotGoOn("the disk is full or failing", error),
        SqliteException { SqliteErrorCode: var code } => CannotGoOn(raw.sqlite3_errstr(code).utf8_to_string(), error),
        _ when DiskErrors.Is(error) => DiskErrors.CannotWrite($"the job in {folder}", error),
        _ => error,
    };

    private CrawlStoppedException CannotGoOn(string cause, Exception error) =>
        new($"Cannot use the job in {folder}: {cause}. What it holds is safe: put that right, and run the same command again.", error);

    private void RequireJob()
    {
        if (!File.Exists)
        {
            throw new UsageException($"There is no job in {folder}. Start one with: scriptcrawl run SPIDER --job {ShellWords.QuotePath(folder)}");
        }
    }

    /// <summary>Locks a sound job. A folder that is refused does not even gain a lock file.</summary>
    private FileStream Hold(string? spider)
    {
        var hold = Path.Exists(Path.Combine(folder, LockName)) ? Lock() : null;
        try
        {
            File.Check(spider, everyPage: true);
            return hold ?? Lock();
        }
        catch
        {
            hold?.Dispose();
            throw;
        }
    }

    private (FileStream Hold, bool IsResumed) Create(string spider)
    {
        PrepareFolder();
        var hold = Lock();
        try
        {
            // Another process may have come and gone since the first look.
            if (File.Exists)
            {
                File.Check(spider, everyPage: true);
                return (hold, true);
            }
            File.Create(spider, Path.Combine(folder, DraftName));
            return (hold, false);
        }
        catch
        {
            hold.Dispose();
            throw;
        }
    }

    private void PrepareFolder()
    {
        if (System.IO.File.Exists(folder))
        {
            throw new UsageException($"{folder} is a file, not a job. Name a new or empty folder.");
        }
        var made = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        var otherFile = made.EnumerateFileSystemInfos().Select(entry => entry.Name)
            .FirstOrDefault(name => name is not (LockName or "lost+found") && !name.StartsWith(DraftName, StringComparison.Ordinal));
        if (otherFile is not null && !File.Exists)
        {
            throw new UsageException($"{folder} is not a job: it has no {FileName}, and holds other files, such as {otherFile}. Name a new or empty folder.");
        }
    }

    /// <summary>The system frees the lock when the process ends, however it ends.</summary>
    private FileStream Lock()
    {
        try
        {
            return new FileStream(Path.Combine(folder, LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0);
        }
        catch (IOException error) when (SharedFiles.IsInUse(error))
        {
            throw new UsageException(
                $"The job in {folder} is in use by another process. Wait for it or stop it; to run several workers, keep the job in PostgreSQL.", error);
        }
    }
}
