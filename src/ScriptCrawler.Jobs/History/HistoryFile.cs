using Microsoft.Data.Sqlite;
using ScriptCrawler.Items;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Sqlite;
using ScriptCrawler.Web;
using SQLitePCL;

namespace ScriptCrawler.Jobs.History;

/// <summary>
/// Every version of every item of one spider, in a SQLite file. What cannot be used is refused with a <see cref="UsageException"/>,
/// and left as it is. A failure to write is a <see cref="CrawlStoppedException"/>.
/// </summary>
/// <param name="name">The path as the user gave it.</param>
internal sealed class HistoryFile(string name)
{
    private readonly OutputTarget target = new(string.IsNullOrWhiteSpace(name) ? throw new UsageException("The history has no name. Name a file, such as shop.db.") : name, append: true);

    public string Name => name;

    public string FullPath => target.FullPath;

    /// <summary>Finds out before the crawl that the run can be entered. It makes no file.</summary>
    public void Check(string spider, ItemKey key)
    {
        using var device = DiskErrors.Writing(name, target.PrepareForAnother);
        if (device is not null)
        {
            throw HistorySchema.NotAHistory(name, "it is a device or a pipe");
        }
        // SQLite's journal goes beside the file.
        DiskErrors.Writing(name, () => File.Create($"{FullPath}.{Path.GetRandomFileName()}", bufferSize: 0, FileOptions.DeleteOnClose)).Dispose();
        ErrorTranslator.Run(
            () =>
            {
                using var database = Database.Temporary();
                Attach(database, makesFile: false);
                if (HistorySchema.Exists(database, name))
                {
                    HistorySchema.RequireOwner(database, name, spider, key);
                    var verdict = database["PRAGMA history.quick_check(1)"].First(row => row.Text(0));
                    _ = verdict == "ok" ? verdict : throw new InvalidDataException(verdict!.Split('\n')[^1]);
                }
            },
            Translate);
    }

    /// <summary>Locks the history, and compares a run with it. Nothing changes until the result is committed.</summary>
    /// <param name="willEnter">False if the run is only compared, so that a history which is not there yet is not made.</param>
    public HistoryUpdate Compare(string spider, StagedRun run, RunFacts facts, bool willEnter) => ErrorTranslator.Run(
        () =>
        {
            run.Close();
            Attach(run.Database, willEnter);
            run.Database.RunScript("PRAGMA history.cache_size = -16384; BEGIN IMMEDIATE");
            if (!HistorySchema.Exists(run.Database, name))
            {
                HistorySchema.Create(run.Database, spider, run.Key);
            }
            HistorySchema.RequireOwner(run.Database, name, spider, run.Key);
            return new HistoryUpdate(run, facts, Translate);
        },
        Translate);

    /// <summary>Every version, with <c>firstSeen</c> and <c>lastSeen</c> in front: by key, and the oldest first.</summary>
    public IEnumerable<Item> ReadVersions()
    {
        if (!File.Exists(FullPath))
        {
            throw new UsageException($"There is no history {name}. A run makes one: scriptcrawl run SPIDER --history {ShellWords.QuotePath(name)}");
        }
        return ErrorTranslator.Each(QueryVersions(), Translate);
    }

    private IEnumerable<Item> QueryVersions()
    {
        using var database = Database.Temporary();
        database.RunScript("PRAGMA temp_store = FILE");
        Attach(database, makesFile: false);
        if (!HistorySchema.Exists(database, name))
        {
            throw new UsageException($"{name} is empty: no run has entered this history yet.");
        }
        foreach (var row in database["SELECT first_seen, last_seen, item FROM history.item_versions ORDER BY key, id"].Rows())
        {
            yield return new LeadingFields(new() { ["firstSeen"] = row.Text(0), ["lastSeen"] = row.Text(1) }).Before(StoredItem.Decode(row.Bytes(2)));
        }
    }

    /// <summary>The empty name is a temporary database. Even a reader opens the file to write, to undo a run that was killed.</summary>
    private void Attach(Database database, bool makesFile) => database["ATTACH ? AS history"].With(makesFile || File.Exists(FullPath) ? FullPath : "").Run();

    private Exception Translate(Exception error) => error switch
    {
        SqliteException { SqliteErrorCode: raw.SQLITE_NOTADB } => HistorySchema.NotAHistory(name, "it is not a SQLite database"),
        SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT } or InvalidDataException => new UsageException(
            $"The history {name} is damaged: {error.Message.TrimEnd('.')}. Restore it from a backup, or begin a new one in another file.", error),
        SqliteException { SqliteErrorCode: raw.SQLITE_BUSY } => new CrawlStoppedException(
            $"The history {name} is locked by another program, and is unchanged. Close it there, and run the command again.", error),
        SqliteException { SqliteErrorCode: raw.SQLITE_FULL or raw.SQLITE_IOERR } => new CrawlStoppedException(
            $"Cannot write the history {name}, which is unchanged: {error.Message} Make room on its disk and in the temporary folder.", error),
        SqliteException => new CrawlStoppedException($"Cannot use the history {name}, which is unchanged: {error.Message}", error),
        _ => error,
    };
}
