using Npgsql;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>
/// One open connection, for one thread at a time. Statements take their values by position. It leaves nothing in a pooler's
/// session, whose next transaction may be another program's.
/// </summary>
internal sealed class Connection : IDisposable
{
    private const string Probe = "SELECT pg_backend_pid(), pg_is_in_recovery(), current_setting('transaction_read_only') = 'on'";

    // The planner is held to the indexes, as in the schema's procedure begin_transaction.
    private const string Snapshot = """
        BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
        SET LOCAL jit = off; SET LOCAL enable_seqscan = off; SET LOCAL enable_bitmapscan = off; SET LOCAL enable_sort = off
        """;

    private readonly NpgsqlConnection connection;
    private readonly bool isDirect;

    public Connection(NpgsqlDataSource source)
    {
        connection = source.OpenConnection();
        try
        {
            Timeout = connection.ConnectionTimeout;
            // A pooler in statement mode refuses this now, and not when the items are read at the end.
            Run("BEGIN ISOLATION LEVEL READ COMMITTED");
            // A pooler makes up the process number that it gives a client.
            (isDirect, IsStandby, IsReadOnly) = One(row => (row.GetInt32(0) == connection.ProcessID, row.GetBoolean(1), row.GetBoolean(2)), Probe);
            Run("COMMIT");
            Timeout = 0;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public bool IsStandby { get; }

    public bool IsReadOnly { get; }

    /// <summary>How many seconds a statement may take before the connection counts as lost; 0 for no limit.</summary>
    public int Timeout { get; set; }

    /// <summary>Begins a transaction that only reads, and sees the database as it is at one moment.</summary>
    public void BeginSnapshot() => Run(Snapshot);

    /// <summary>After a failure the connection must be closed, which ends the transaction.</summary>
    public T InSnapshot<T>(Func<T> read)
    {
        BeginSnapshot();
        var result = read();
        Run("COMMIT");
        return result;
    }

    public void Run(string sql, params object[] values)
    {
        using var command = Command(sql, values);
        command.ExecuteNonQuery();
    }

    /// <summary>The only row. It is read to the end of the answer, where a failed commit would show.</summary>
    public T One<T>(Func<NpgsqlDataReader, T> read, string sql, params object[] values) => Rows(sql, values).Select(read).Single();

    /// <summary>The reader, standing on each row in turn as it arrives.</summary>
    public IEnumerable<NpgsqlDataReader> Rows(string sql, params object[] values)
    {
        using var command = Command(sql, values);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return reader;
        }
    }

    public void Dispose() => connection.Dispose();

    private NpgsqlCommand Command(string sql, object[] values)
    {
        var command = new NpgsqlCommand(sql, connection) { CommandTimeout = Timeout };
        foreach (var value in values)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value });
        }
        if (isDirect && sql.StartsWith("CALL ", StringComparison.Ordinal))
        {
            // Npgsql does this once for each text. The procedures keep their own plans, so a pooler loses only the parsing of the call.
            command.Prepare();
        }
        return command;
    }
}
