using System.Diagnostics;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>A connection that is made again when it is lost. The work that was cut off is then done again, so it must be safe to repeat.</summary>
internal sealed class ReconnectingConnection(JobDatabase database, ILogger? log) : IDisposable
{
    /// <summary>How long a crawl waits for a database that it has reached before.</summary>
    public static readonly TimeSpan LongOutage = TimeSpan.FromMinutes(10);

    private const string IdleInTransactionTimeout = "25P03";
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(250);

    // PgBouncer gives all its errors one code. These words mark the ones that waiting does not cure.
    private static readonly string[] PoolerRefusals = ["authentication failed", "no such", "not allowed", "unsupported", "required", "login rejected"];

    private readonly ServerList servers = new(database.Url);
    private Connection? connection;

    /// <summary>How long the database may be away. It can be cut short from another thread.</summary>
    public TimeSpan MaxWait { get; set; } = TimeSpan.FromSeconds(3);

    /// <summary>Runs first on each new connection.</summary>
    public Action<Connection>? OnConnect { get; set; }

    public static bool IsTransient(Exception error) => error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.DiskFull or PostgresErrorCodes.OutOfMemory } => false,
        PostgresException { SqlState: PostgresErrorCodes.QueryCanceled or PostgresErrorCodes.ReadOnlySqlTransaction } => true,
        PostgresException { SqlState: IdleInTransactionTimeout } => true,
        PostgresException { SqlState: PostgresErrorCodes.ProtocolViolation, MessageText: var text } =>
            !Array.Exists(PoolerRefusals, words => text.Contains(words, StringComparison.Ordinal)),
        _ => error is NpgsqlException { IsTransient: true } or SocketException or TimeoutException,
    };

    public T Use<T>(Func<Connection, T> work)
    {
        for (long? lostAt = null; ; Thread.Sleep(RetryInterval))
        {
            try
            {
                var result = work(connection ?? Connect());
                if (lostAt is not null && MaxWait == LongOutage)
                {
                    log?.LogInformation("The database is back.");
                }
                return result;
            }
            catch (Exception error) when (IsTransient(error) && (lostAt is null || Stopwatch.GetElapsedTime(lostAt.Value) < MaxWait))
            {
                if (lostAt is null && MaxWait == LongOutage)
                {
                    log?.LogWarning("Lost the database at {Job}: {Cause}. Waiting up to {Minutes} minutes for it.", database.Display, JobDatabase.CauseOf(error), LongOutage.Minutes);
                }
                lostAt ??= Stopwatch.GetTimestamp();
                Disconnect();
            }
        }
    }

    public void Dispose()
    {
        Disconnect();
        servers.Dispose();
    }

    private Connection Connect()
    {
        connection = servers.Connect();
        OnConnect?.Invoke(connection);
        return connection;
    }

    private void Disconnect()
    {
        connection?.Dispose();
        connection = null;
    }
}
