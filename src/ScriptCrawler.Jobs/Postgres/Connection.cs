using Npgsql;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>One open connection, for one thread at a time. Statements take their values by position, and are prepared when used again.</summary>
internal sealed class Connection : IDisposable
{
    // The tables grow and shrink faster than their statistics, so the planner is held to the indexes, and plans once.
    private const string Settings = """
        SET default_transaction_isolation = 'read committed'; SET timezone = 'UTC'; SET jit = off; SET plan_cache_mode = force_generic_plan;
        SET enable_seqscan = off; SET enable_bitmapscan = off; SET enable_sort = off
        """;

    private readonly NpgsqlConnection connection;

    public Connection(NpgsqlDataSource source)
    {
        connection = source.OpenConnection();
        try
        {
            Run(Settings);
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>How many seconds a statement may take before the connection counts as lost; 0 for no limit.</summary>
    public int Timeout { get; set; }

    public static NpgsqlDataSource SourceFor(PostgresUrl url)
    {
        var builder = new NpgsqlDataSourceBuilder().ConfigureTypeLoading(loading => loading.EnableTypeLoading(false));
        var settings = builder.ConnectionStringBuilder;
        (settings.Pooling, settings.MaxAutoPrepare, settings.AutoPrepareMinUsages) = (false, 32, 2);
        (settings.ApplicationName, settings.GssEncryptionMode, settings.TcpKeepAliveTime) = ("scriptcrawl", GssEncryptionMode.Disable, 10);
        (settings.TcpKeepAlive, settings.TcpKeepAliveInterval) = (true, 2);
        foreach (var (name, keyword, value) in url.Options)
        {
            try
            {
                settings[keyword] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
            }
            catch (ArgumentException)
            {
                throw new UsageException($"The {name} for the job's database is not valid. Check the URL and the PG* variables.");
            }
        }
        return builder.Build();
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
        return command;
    }
}
