using Microsoft.Data.Sqlite;
using ScriptCrawler.Sqlite;
using SQLitePCL;

namespace ScriptCrawler.Jobs.Sqlite;

/// <summary>
/// A connection that only reads a job's file. SQLite's readers lock through a file beside the log. Where there is none and none
/// can be made, as in a read-only folder or on a full disk, this reads without a lock, and can tell afterwards whether that was safe.
/// </summary>
internal sealed class ReadOnlyView : IDisposable
{
    private readonly string path;
    private readonly (long, DateTime, long, DateTime)? unlockedAt;

    private ReadOnlyView(string path, Database? locking)
    {
        this.path = path;
        unlockedAt = locking is null ? ReadState() : null;
        Database = locking ?? OpenUnlocked(path);
        // A large sort would otherwise need room in the temporary folder.
        Database["PRAGMA temp_store = MEMORY"].Run();
    }

    public Database Database { get; }

    /// <summary>Whether a crawl has written to the job while it was open without a lock.</summary>
    public bool HasChanged => unlockedAt is { } state && state != ReadState();

    /// <param name="mayMakeFiles">If false, the folder does not gain a file even for a moment.</param>
    public static ReadOnlyView Open(string path, bool mayMakeFiles)
    {
        var (hasLog, hasLocks) = (File.Exists(path + "-wal"), File.Exists(path + "-shm"));
        // Where there is no log, only a connection that may write removes the one that it makes.
        return new(path, hasLog && hasLocks ? TryOpen(path, SqliteOpenMode.ReadOnly, "readonly_shm=1")
            : !hasLog && mayMakeFiles ? TryOpen(path, SqliteOpenMode.ReadWrite, "")
            : null);
    }

    public void Dispose() => Database.Dispose();

    /// <summary>Null if SQLite cannot have the files that it needs.</summary>
    private static Database? TryOpen(string path, SqliteOpenMode mode, string options)
    {
        var database = new Database(path, mode, options);
        var isUsable = false;
        try
        {
            isUsable = (mode == SqliteOpenMode.ReadOnly || !database.IsReadOnly) && JobFile.FormatOf(database) >= 0;
        }
        catch (SqliteException error) when (error.SqliteErrorCode is raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY or raw.SQLITE_IOERR or raw.SQLITE_FULL)
        {
            // SQLite makes its files at the first read.
        }
        finally
        {
            if (!isUsable)
            {
                database.Dispose();
            }
        }
        return isUsable ? database : null;
    }

    private static Database OpenUnlocked(string path)
    {
        if (new FileInfo(path + "-wal") is not { Exists: true, Length: > 0 })
        {
            return new Database(path, SqliteOpenMode.ReadOnly, "immutable=1");
        }
        // An immutable file is read without its log. In exclusive mode SQLite reads the log, and keeps the index of it in memory.
        var database = new Database(path, SqliteOpenMode.ReadOnly, OperatingSystem.IsWindows() ? "vfs=win32-none" : "vfs=unix-none");
        database.KeepLog();
        database["PRAGMA locking_mode = EXCLUSIVE"].Run();
        return database;
    }

    private (long, DateTime, long, DateTime) ReadState()
    {
        var (file, log) = (new FileInfo(path), new FileInfo(path + "-wal"));
        var hasLog = log is { Exists: true, Length: > 0 };
        return (file.Exists ? file.Length : 0, file.LastWriteTimeUtc, hasLog ? log.Length : 0, hasLog ? log.LastWriteTimeUtc : default);
    }
}
