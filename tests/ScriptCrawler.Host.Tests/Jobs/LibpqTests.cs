using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using Npgsql;
using ScriptCrawler.Jobs.Postgres;
using ScriptCrawler.Jobs.Postgres.Libpq;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Each URL is given to psql too, which must end up on the same server in the same way, or fail as well.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class LibpqTests(LibpqServers servers) : IClassFixture<LibpqServers>
{
    private const string Where = """
        SELECT CASE WHEN pg_is_in_recovery() THEN 'standby' WHEN inet_server_addr() IS NULL THEN 'socket' WHEN ssl THEN 'tls' ELSE 'plain' END
        FROM pg_stat_ssl WHERE pid = pg_backend_pid()
        """;

    private static readonly string[] Successes = ["standby", "socket", "tls", "plain"];

    [TheoryNeeding(Need.PostgreSql)]
    [InlineData("", "", "tls")]
    [InlineData("sslmode=disable", "", "plain")]
    [InlineData("sslmode=allow", "", "plain")]
    [InlineData("sslmode=require", "", "tls")]
    [InlineData("sslmode=require&channel_binding=require", "", "tls")]
    [InlineData("sslmode=require&sslrootcert=FILES/right.crt", "", "tls")]
    [InlineData("sslmode=require&sslrootcert=FILES/missing.crt", "", "tls")]
    [InlineData("sslmode=require&sslrootcert=FILES/wrong.crt", "", "does not verify against")]
    [InlineData("", "PGSSLMODE=require PGSSLROOTCERT=FILES/wrong.crt", "does not verify against")]
    [InlineData("", "PGREQUIRESSL=1 HOME=FILES/wrong", "does not verify against")]
    [InlineData("sslmode=prefer", "HOME=FILES/wrong", "plain")]
    [InlineData("sslmode=verify-ca", "", "needs a root certificate")]
    [InlineData("sslmode=verify-ca&host=localhost", "HOME=FILES/right", "tls")]
    [InlineData("sslmode=verify-full", "", "name its root certificate")]
    [InlineData("sslmode=verify-full&sslrootcert=FILES/missing.crt", "", "needs a root certificate")]
    [InlineData("sslmode=verify-full", "HOME=FILES/right", "tls")]
    [InlineData("sslmode=verify-full&host=localhost", "HOME=FILES/right", "is not for the host localhost")]
    [InlineData("sslmode=verify-full&host=db.example&hostaddr=127.0.0.1", "HOME=FILES/right", "tls")]
    [InlineData("sslmode=require&port=STANDBY", "", "No SSL")]
    [InlineData("sslmode=verify-full&host=SOCKETS", "", "socket")]
    [InlineData("user=certified&sslcert=FILES/client.crt&sslkey=FILES/client.key&sslpassword=unused", "", "tls")]
    [InlineData("user=certified&sslmode=require", "", "requires a valid client certificate")]
    [InlineData("sslmode=require&sslcert=FILES/missing.crt", "", "tls")]
    [InlineData("password=", "HOME=FILES/right", "tls")]
    [InlineData("password=&host=SOCKETS", "PGPASSFILE=FILES/right/.pgpass", "socket")]
    [InlineData("password=&passfile=FILES/public.pgpass", "", "chmod 600")]
    [InlineData("password=&passfile=FILES/missing", "", "there is none in the URL")]
    [InlineData("host=FILES", "", "there is no socket in")]
    [InlineData("connect_timeout=-1", "", "tls")]
    [InlineData("connect_timeout=5000", "", "tls")]
    [InlineData("target_session_attrs=read-write", "", "tls")]
    [InlineData("target_session_attrs=prefer-standby", "", "tls")]
    [InlineData("target_session_attrs=standby", "", "is not a standby")]
    [InlineData("target_session_attrs=read-write&options=-c%20default_transaction_read_only%3Don", "", "is read-only")]
    public void An_option_means_what_it_means_to_libpq(string query, string variables, string expected) =>
        ExpectOfBoth($"postgres://127.0.0.1:PRIMARY/postgres?{query}", variables, expected);

    [TheoryNeeding(Need.PostgreSql)]
    [InlineData("127.0.0.1:STANDBY,127.0.0.1:PRIMARY", "any", "standby")]
    [InlineData("127.0.0.1:STANDBY,127.0.0.1:PRIMARY", "read-write", "tls")]
    [InlineData("127.0.0.1:STANDBY,127.0.0.1:PRIMARY", "primary", "tls")]
    [InlineData("127.0.0.1:PRIMARY,127.0.0.1:STANDBY", "read-only", "standby")]
    [InlineData("127.0.0.1:PRIMARY,127.0.0.1:STANDBY", "prefer-standby", "standby")]
    [InlineData("%2Fno%2Fsuch%2Ffolder:PRIMARY,127.0.0.1:PRIMARY", "any", "tls")]
    [InlineData("%2Fno%2Fsuch%2Ffolder:PRIMARY,127.0.0.1:STANDBY", "primary", "is a standby")]
    public void Several_hosts_are_tried_in_order(string hosts, string wanted, string expected) =>
        ExpectOfBoth($"postgres://{hosts}/postgres?target_session_attrs={wanted}", "", expected);

    [FactNeeding(Need.PostgreSql)]
    public void A_host_that_says_nothing_is_left_after_connect_timeout()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();

        ExpectOfBoth($"postgres://{silent.LocalEndpoint},127.0.0.1:PRIMARY/postgres?connect_timeout=5", "", "tls");
    }

    // Only psql 16 and later know this option.
    [TheoryNeeding(Need.PostgreSql)]
    [InlineData("scram-sha-256", "tls")]
    [InlineData("!md5,!password", "tls")]
    [InlineData("md5", "not allowed")]
    public void The_server_must_ask_for_a_method_that_require_auth_allows(string methods, string expected) =>
        Assert.Contains(expected, Ours(servers.Fill($"postgres://127.0.0.1:PRIMARY/postgres?require_auth={methods}"), Variables()));

    private static string Ours(string url, Dictionary<string, string> variables)
    {
        try
        {
            using var list = new ServerList(PostgresUrl.Parse(url, variables.GetValueOrDefault));
            using var connection = list.Connect();
            return connection.One(row => row.GetString(0), Where);
        }
        catch (NpgsqlException error)
        {
            return JobDatabase.CauseOf(error);
        }
    }

    /// <summary>Empty if it cannot connect.</summary>
    private static string Psql(string url, Dictionary<string, string> variables)
    {
        var start = new ProcessStartInfo(Path.Combine(Machine.PostgreSqlPrograms!, "psql"), ["-XAtw", "-c", Where, url]) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }
        using var psql = Process.Start(start)!;
        return psql.StandardOutput.ReadToEnd().Trim();
    }

    private Dictionary<string, string> Variables() => new() { ["HOME"] = servers.Files.Path, ["PGUSER"] = PostgresServer.User, ["PGPASSWORD"] = PostgresServer.Password };

    private void ExpectOfBoth(string url, string settings, string expected)
    {
        var variables = Variables();
        foreach (var setting in servers.Fill(settings).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            variables[setting.Split('=')[0]] = setting.Split('=')[1];
        }

        var (ours, theirs) = (Ours(servers.Fill(url), variables), Psql(servers.Fill(url), variables));

        Assert.Equal(Successes.Contains(expected) ? expected : "", theirs);
        Assert.True(Successes.Contains(expected) ? ours == expected : ours.Contains(expected, StringComparison.Ordinal), ours);
    }
}
