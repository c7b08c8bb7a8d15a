using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace ScriptCrawler.TestSupport;

/// <summary>A throwaway PostgreSQL server on loopback. It starts with its first database, and is removed when disposed.</summary>
public sealed class PostgresServer : IDisposable
{
    /// <summary>Invented, and full of signs that a URL must escape.</summary>
    public const string Password = "s3cret p@ss:/#?%";

    public const string User = "crawler";

    private readonly Lock gate = new();
    private string? folder;
    private int databases;

    public int Port { get; private set; }

    /// <summary>Holds the server's files and its Unix socket.</summary>
    public string Folder => folder ?? throw new InvalidOperationException("The server starts with its first database.");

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
    public string Query(string database, string sql) => Query(database, sql, Port);

    /// <summary>The same, through a pooler.</summary>
    public string Query(string database, string sql, int port) => Run(Program("psql"), "--no-psqlrc", "-At", "-c", sql, UrlOf(database, port));

    /// <summary>Writes a file in the server's folder that only the server's user can read, and gives its path.</summary>
    public string Write(string name, string text)
    {
        Run("sh", "-c", "umask 077 && printf %s \"$0\" > \"$1\"", text, name);
        return Path.Combine(Folder, name);
    }

    /// <summary>Copies the server as it is now, like a replica that will fall behind from here on.</summary>
    public void MakeReplica() => Run(Program("pg_basebackup"), "-d", UrlOf("postgres"), "-D", "replica", "--checkpoint=fast", "--no-sync");

    /// <summary>Crashes the server, and starts the replica on its port.</summary>
    public void FailOver()
    {
        Stop("immediate");
        Run("sh", "-c", "rm -r data && mv replica data");
        Start();
    }

    /// <summary>Restarts the server as a standby, which only reads.</summary>
    public void BecomeStandby()
    {
        Stop("fast");
        Write("data/standby.signal", "");
        Start();
    }

    public void Start() => Run(
        Program("pg_ctl"), "start", "--wait", "-D", "data", "-l", "log",
        "-o", $"-p {Port} -c listen_addresses=127.0.0.1 -c unix_socket_directories={Folder} -c fsync={(Syncs ? "on" : "off")}");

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

    internal static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    internal Process Launch(string program, params string[] arguments) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        // PostgreSQL and PgBouncer refuse to run as root.
        UserName = Environment.IsPrivilegedProcess ? "nobody" : "",
        WorkingDirectory = folder ?? "/",
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    private static string Program(string name) =>
        Path.Combine(Machine.PostgreSqlPrograms ?? throw new InvalidOperationException("PostgreSQL is not installed: apt-get install postgresql"), name);

    private void Install()
    {
        Port = FreePort();
        folder = Run("mktemp", "-d", "/tmp/scriptcrawler-postgres-XXXXXX");
        Write("password", Password);
        Run(Program("initdb"), "-D", "data", "-U", User, "--pwfile=password", "--auth=scram-sha-256", "--encoding=UTF8", "--no-locale", "--no-sync");
        Start();
    }

    private string Run(string program, params string[] arguments)
    {
        using var process = Launch(program, arguments);
        var (output, errors) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Trim() : throw new InvalidOperationException($"{program} failed: {output}{errors}");
    }
}
