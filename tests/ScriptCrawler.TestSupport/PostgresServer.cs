using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace ScriptCrawler.TestSupport;

/// <summary>A throwaway PostgreSQL server on loopback. It starts with its first database, and is removed when disposed.</summary>
public sealed class PostgresServer : IDisposable
{
    /// <summary>Invented, and full of signs that a URL must escape.</summary>
    public const string Password = "s3cret p@ss:/#?%";

    private const string User = "crawler";
    private readonly Lock gate = new();
    private string? folder;
    private int databases;

    public int Port { get; private set; }

    /// <summary>Whether commits wait for the disk, as on a real server.</summary>
    public bool Syncs { get; init; }

    /// <summary>Makes an empty database, and gives its name.</summary>
    public string CreateDatabase(string options = "")
    {
        lock (gate)
        {
            if (folder is null)
            {
                Install();
            }
            var name = $"jobs{++databases}";
            Query("postgres", $"CREATE DATABASE {name} {options}");
            return name;
        }
    }

    public string UrlOf(string database, int? port = null) => $"postgres://{User}:{Uri.EscapeDataString(Password)}@127.0.0.1:{port ?? Port}/{database}";

    /// <summary>What psql prints, with no headings.</summary>
    public string Query(string database, string sql) => Run(Program("psql"), "--no-psqlrc", "-At", "-c", sql, UrlOf(database));

    public void Start() => Run(
        Program("pg_ctl"), "start", "--wait", "-D", "data", "-l", "log",
        "-o", $"-p {Port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync={(Syncs ? "on" : "off")}");

    /// <param name="mode">"fast" for an orderly stop, "immediate" for one like a crash.</param>
    public void Stop(string mode) => Run(Program("pg_ctl"), "stop", "--wait", "-D", "data", "-m", mode);

    public void Dispose()
    {
        if (folder is null)
        {
            return;
        }
        if (File.Exists(Path.Combine(folder, "data", "postmaster.pid")))
        {
            Stop("immediate");
        }
        Directory.Delete(folder, recursive: true);
    }

    private static string Program(string name) =>
        Path.Combine(Machine.PostgreSqlPrograms ?? throw new InvalidOperationException("PostgreSQL is not installed: apt-get install postgresql"), name);

    private void Install()
    {
        using (var listener = new TcpListener(IPAddress.Loopback, 0))
        {
            listener.Start();
            Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        }
        folder = Run("mktemp", "-d", "/tmp/scriptcrawler-postgres-XXXXXX");
        Run("sh", "-c", "printf %s \"$0\" > password", Password);
        Run(Program("initdb"), "-D", "data", "-U", User, "--pwfile=password", "--auth=scram-sha-256", "--encoding=UTF8", "--no-locale", "--no-sync");
        Start();
    }

    private string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            // PostgreSQL refuses to run as root.
            UserName = Environment.IsPrivilegedProcess ? "nobody" : "",
            WorkingDirectory = folder ?? "/",
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, errors) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Trim() : throw new InvalidOperationException($"{program} failed: {output}{errors}");
    }
}
