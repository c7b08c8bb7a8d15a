using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace ScriptCrawler.Sqlite;

/// <summary>One connection, which prepares each statement once. It is used by one thread at a time.</summary>
internal sealed class Database : IDisposable
{
    private readonly Dictionary<string, Statement> statements = new(ReferenceEqualityComparer.Instance);
    private readonly SqliteConnection connection;

    /// <param name="options">The query of an SQLite file URI.</param>
    public Database(string path, SqliteOpenMode mode, string options = "")
        : this(new SqliteConnectionStringBuilder { DataSource = $"{UriOf(path)}?{options}", Mode = mode, Pooling = false })
    {
    }

    private Database(SqliteConnectionStringBuilder settings)
    {
        connection = new SqliteConnection(settings.ToString());
        connection.Open();
        this["PRAGMA busy_timeout = 60000"].Run();
    }

    /// <summary>SQLite opens a file that it cannot write to read only, whatever was asked.</summary>
    public bool IsReadOnly => raw.sqlite3_db_readonly(connection.Handle, "main") == 1;

    /// <param name="sql">A constant.</param>
    public Statement this[string sql] => statements.TryGetValue(sql, out var known) ? known : statements[sql] = Prepare(sql);

    /// <summary>A database in the temporary folder, which is gone when the process ends, however it ends.</summary>
    public static Database Temporary() => new(new SqliteConnectionStringBuilder { DataSource = "", Pooling = false });

    /// <summary>A statement for the caller to dispose.</summary>
    public Statement Prepare(string sql) => new(connection.Handle!, sql);

    /// <summary>Leaves the write-ahead log as it is when this connection closes.</summary>
    public void KeepLog() =>
        SqliteException.ThrowExceptionForRC(raw.sqlite3_db_config(connection.Handle, raw.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, out _), connection.Handle);

    public void RunScript(string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    /// <summary>After a failure the connection must be closed, which rolls the transaction back.</summary>
    public T InTransaction<T>(Func<T> work)
    {
        this["BEGIN"].Run();
        var result = work();
        this["COMMIT"].Run();
        return result;
    }

    public void Dispose()
    {
        foreach (var statement in statements.Values)
        {
            statement.Dispose();
        }
        connection.Dispose();
    }

    private static string UriOf(string path)
    {
        var escaped = string.Join('/', Path.GetFullPath(path).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        return $"file:{(escaped.StartsWith('/') ? "" : "/")}{escaped}";
    }
}
