using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace ScriptCrawler.Sqlite;

/// <summary>A prepared statement. Values are bound in order, and it is ready for the next ones once it has run to its end.</summary>
internal sealed class Statement : IDisposable
{
    private readonly sqlite3 database;
    private readonly sqlite3_stmt handle;
    private int bound;

    public Statement(sqlite3 database, string sql)
    {
        this.database = database;
        Check(raw.sqlite3_prepare_v2(database, sql, out handle));
    }

    public Statement With(long? number) => Bound(number is null ? BindNull() : raw.sqlite3_bind_int64(handle, bound + 1, number.Value));

    public Statement With(string? text) =>
        Bound(text is null ? BindNull() : raw.sqlite3_bind_text(handle, bound + 1, Encoding.UTF8.GetBytes(text)));

    public Statement With(byte[]? bytes) => bytes is null ? Bound(BindNull()) : With(bytes.AsSpan());

    public Statement With(ReadOnlySpan<byte> bytes) =>
        Bound(bytes.IsEmpty ? raw.sqlite3_bind_zeroblob(handle, bound + 1, 0) : raw.sqlite3_bind_blob(handle, bound + 1, bytes));

    /// <returns>How many rows changed.</returns>
    public int Run()
    {
        while (Step())
        {
            // Any rows are of no interest.
        }
        return raw.sqlite3_changes(database);
    }

    /// <summary>This statement, standing on each row in turn.</summary>
    public IEnumerable<Statement> Rows()
    {
        try
        {
            while (Step())
            {
                yield return this;
            }
        }
        finally
        {
            Reset();
        }
    }

    /// <summary>The first row, or the default if there is none.</summary>
    public T? First<T>(Func<Statement, T> read) => Rows().Select(read).FirstOrDefault();

    public bool IsNull(int column) => raw.sqlite3_column_type(handle, column) == raw.SQLITE_NULL;

    public long Number(int column) => raw.sqlite3_column_int64(handle, column);

    public byte[] Bytes(int column) => raw.sqlite3_column_blob(handle, column).ToArray();

    /// <summary>Text goes in and out by its length, so that a NUL does not end it.</summary>
    public string Text(int column) => Encoding.UTF8.GetString(raw.sqlite3_column_blob(handle, column));

    public void Dispose() => handle.Dispose();

    private bool Step()
    {
        var result = raw.sqlite3_step(handle);
        if (result == raw.SQLITE_ROW)
        {
            return true;
        }
        Reset();
        Check(result);
        return false;
    }

    private void Reset()
    {
        bound = 0;
        raw.sqlite3_reset(handle);
    }

    private int BindNull() => raw.sqlite3_bind_null(handle, bound + 1);

    private Statement Bound(int result)
    {
        Check(result);
        bound++;
        return this;
    }

    private void Check(int result) => SqliteException.ThrowExceptionForRC(result, database);
}
