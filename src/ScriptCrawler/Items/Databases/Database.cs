using Microsoft.Data.Sqlite;

namespace ScriptCrawler.Items.Databases;

/// <summary>A connection to a SQLite file.</summary>
internal sealed class Database : IDisposable
{
    /// <param name="waitSeconds">How long to wait for another program's lock.</param>
    public Database(string path, int waitSeconds = 30)
    {
        Connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = waitSeconds }.ToString());
        Connection.Open();
    }

    public SqliteConnection Connection { get; }

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    public void Run(string sql) => Query(sql);

    /// <summary>The rows, with each value as text or null.</summary>
    public List<string?[]> Query(string sql)
    {
        using var command = Connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new List<string?[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(column => reader.IsDBNull(column) ? null : reader.GetString(column))]);
        }
        return rows;
    }

    public List<string> Texts(string sql) => Query(sql).ConvertAll(row => row[0]!);

    public List<string> ColumnsOf(string table) => Texts($"SELECT name FROM pragma_table_info('{table.Replace("'", "''")}')");

    public void Dispose() => Connection.Dispose();
}
