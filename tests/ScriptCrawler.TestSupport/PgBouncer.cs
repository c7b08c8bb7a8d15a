using System.Diagnostics;

namespace ScriptCrawler.TestSupport;

/// <summary>A connection pooler on loopback, with one connection to each database of a server that has started.</summary>
public sealed class PgBouncer : IDisposable
{
    private readonly Process process;

    /// <param name="mode">"session", "transaction" or "statement".</param>
    public PgBouncer(PostgresServer server, string mode)
    {
        var users = server.Write("pooler-users", $"\"{PostgresServer.User}\" \"{PostgresServer.Password}\"\n");
        var settings = server.Write("pooler.ini", $"""
            [databases]
            * = host=127.0.0.1 port={server.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {Port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {users}
            pool_mode = {mode}
            default_pool_size = 1
            server_login_retry = 1

            """);
        process = server.Launch(Machine.PgBouncer ?? throw new InvalidOperationException("PgBouncer is not installed: apt-get install pgbouncer"), settings);
        var said = "";
        while (!said.Contains("process up", StringComparison.Ordinal))
        {
            said += process.StandardError.ReadLine() ?? throw new InvalidOperationException($"PgBouncer did not start: {said}");
        }
        // It would block on a full pipe.
        _ = Task.Factory.StartNew(process.StandardError.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public int Port { get; } = PostgresServer.FreePort();

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
