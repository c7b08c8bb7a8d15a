using Microsoft.Data.Sqlite;
using ScriptCrawler.Sqlite;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Sqlite;

/// <summary>A job's database file: its format, and the ways to open it.</summary>
/// <param name="job">The job's folder, as the user named it.</param>
internal sealed class JobFile(string path, string job)
{
    private const int Format = 2;

    // "SCjb"
    private const int ApplicationId = 0x53436A62;

    // Those of format 1. A new job is upgraded like an old one, so there is one way to get the tables.
    private const string Tables = """
        CREATE TABLE job (spider TEXT NOT NULL, last_request INTEGER NOT NULL, open_requests INTEGER NOT NULL);
        CREATE TABLE seen (fingerprint BLOB PRIMARY KEY) WITHOUT ROWID;
        CREATE TABLE queue (
            host TEXT, rank INTEGER, id INTEGER, request BLOB NOT NULL, provisional BLOB,
            PRIMARY KEY (host, rank DESC, id)) WITHOUT ROWID;
        CREATE TABLE aside (
            id INTEGER PRIMARY KEY, state TEXT NOT NULL, due INTEGER NOT NULL, reason TEXT, message TEXT,
            host TEXT NOT NULL, rank INTEGER NOT NULL, request BLOB NOT NULL, provisional BLOB);
        CREATE INDEX aside_by_state ON aside (state, due);
        CREATE TABLE items (id INTEGER PRIMARY KEY, owner INTEGER, json BLOB NOT NULL);
        CREATE INDEX items_by_owner ON items (owner) WHERE owner IS NOT NULL;
        CREATE TABLE counts (kind TEXT, name TEXT, amount INTEGER NOT NULL, PRIMARY KEY (kind, name)) WITHOUT ROWID;
        CREATE TABLE cookies (key BLOB NOT NULL UNIQUE, cookie BLOB NOT NULL);
        CREATE TABLE pauses (host TEXT PRIMARY KEY, until INTEGER NOT NULL) WITHOUT ROWID;
        """;

    // The fingerprints that are there get the owner 0, without being rewritten.
    private const string UpgradeFrom1 = """
        ALTER TABLE seen ADD COLUMN owner INTEGER DEFAULT 0;
        ALTER TABLE items ADD COLUMN page INTEGER;
        ALTER TABLE job ADD COLUMN first_script TEXT;
        ALTER TABLE job ADD COLUMN script TEXT;
        ALTER TABLE job ADD COLUMN token TEXT;
        UPDATE job SET token = lower(hex(randomblob(16)));
        CREATE TABLE links (id INTEGER PRIMARY KEY, page INTEGER NOT NULL, targets BLOB NOT NULL);
        PRAGMA user_version = 2;
        """;

    private static readonly string[] TableNames = ["job", "seen", "queue", "aside", "items", "counts", "cookies", "pauses"];

    public bool Exists => File.Exists(path);

    public long Size => new FileInfo(path).Length;

    /// <summary>Whether a process has the job open, or was killed while it had.</summary>
    private bool HasLog => File.Exists(path + "-wal");

    public static long FormatOf(Database database) => database["PRAGMA user_version"].First(row => row.Number(0));

    /// <summary>The file gets its name only when it is whole, so one that is not whole has been damaged.</summary>
    public void Create(string spider, string draft)
    {
        File.Delete(draft);
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            // SQLite gives its other files the same mode.
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }
        File.Open(draft, options).Dispose();
        using (var database = new Database(draft, SqliteOpenMode.ReadWrite))
        {
            database.RunScript($"PRAGMA journal_mode = OFF; BEGIN; PRAGMA application_id = {ApplicationId}; {Tables} {UpgradeFrom1}");
            database["INSERT INTO job (spider, last_request, open_requests, token) VALUES (?, 0, 0, lower(hex(randomblob(16))))"].With(spider).Run();
            database.RunScript("COMMIT; PRAGMA journal_mode = WAL");
        }
        File.Move(draft, path);
    }

    /// <summary>Refuses a file that is not a sound job of a known format and this spider. It changes no byte in the folder.</summary>
    /// <param name="everyPage">Whether to read the whole file.</param>
    public void Check(string? spider, bool everyPage)
    {
        using var view = ReadOnlyView.Open(path, mayMakeFiles: false);
        var database = view.Database;
        database["BEGIN"].Run();
        CheckFormat(database);
        // SQLite reads what a last page lacks as zeros.
        if (Size % database["PRAGMA page_size"].First(row => row.Number(0)) != 0 && !HasLog)
        {
            throw new InvalidDataException("its file is cut short");
        }
        if (everyPage && database["PRAGMA quick_check(1)"].First(row => row.Text(0)) is var verdict and not "ok")
        {
            throw new InvalidDataException(verdict!.Split('\n')[^1]);
        }
        var owner = database["SELECT spider FROM job"].First(row => row.Text(0)) ?? throw new InvalidDataException("it names no spider");
        if (spider is not null && spider != owner)
        {
            throw new UsageException($"The job in {job} belongs to the spider \"{owner}\", not to \"{spider}\". Give each spider a folder of its own.");
        }
    }

    /// <summary>A job of an older format is upgraded, in one transaction.</summary>
    public Database OpenToWrite()
    {
        var database = new Database(path, SqliteOpenMode.ReadWrite);
        try
        {
            // A power cut may lose the last commits, which are then crawled again; it cannot damage the job.
            database.RunScript("""
                PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -32768;
                PRAGMA wal_autocheckpoint = 8192; PRAGMA journal_size_limit = 67108864
                """);
            if (FormatOf(database) == 1)
            {
                database.RunScript($"BEGIN; {UpgradeFrom1} COMMIT");
            }
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>A second connection for the process that has the job open to write.</summary>
    public Database OpenBesideWriter() => new(path, SqliteOpenMode.ReadOnly, "readonly_shm=1");

    public ReadOnlyView OpenToRead() => ReadOnlyView.Open(path, mayMakeFiles: true);

    private void CheckFormat(Database database)
    {
        if (database["PRAGMA application_id"].First(row => row.Number(0)) != ApplicationId)
        {
            throw Size == 0
                ? new InvalidDataException("its file is empty")
                : new UsageException($"{job} is not a job: its {Path.GetFileName(path)} was made by another program. Name a new or empty folder.");
        }
        var format = FormatOf(database);
        if (format is < 1 or > Format)
        {
            throw format > Format ? JobErrors.NewerFormat(job, format, Format) : new InvalidDataException("its format has no number");
        }
        var tables = database["SELECT name FROM sqlite_schema"].Rows().Select(row => row.Text(0));
        if (TableNames.Concat(format > 1 ? ["links"] : []).Except(tables).FirstOrDefault() is { } missing)
        {
            throw new InvalidDataException($"the table {missing} is missing");
        }
    }
}
