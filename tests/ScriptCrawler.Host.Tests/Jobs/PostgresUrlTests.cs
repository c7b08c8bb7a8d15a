using ScriptCrawler.Jobs;
using ScriptCrawler.Jobs.Postgres.Libpq;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Jobs;

public sealed class PostgresUrlTests
{
    [Theory]
    [InlineData("postgresql://ann:a%40b%3A%2F+@db.example:6543/my%20jobs", "db.example:6543 dbname=my jobs user=ann password=a@b:/+")]
    [InlineData("postgres://ann:b@re/#?x@db.example/jobs", "db.example:5432 dbname=jobs user=ann password=b@re/#?x")]
    [InlineData("POSTGRES://[::1]:5433", "[::1]:5433")]
    [InlineData("postgres:///jobs?host=/run/jobs&sslmode=verify-full", "/run/jobs/.s.PGSQL.5432 dbname=jobs sslmode=verify-full")]
    [InlineData("postgres://%2Frun%2Fjobs:7", "/run/jobs/.s.PGSQL.7")]
    [InlineData("postgres://db.example:1/jobs?user=ann@corp&password=p@ss", "db.example:1 dbname=jobs user=ann@corp password=p@ss")]
    [InlineData("postgres://ann@a.example:1,[::1]:2,c.example/jobs", "a.example:1 [::1]:2 c.example:5432 dbname=jobs user=ann")]
    [InlineData("postgres://?host=a.example,::1&port=7", "a.example:7 [::1]:7")]
    [InlineData("postgres://?host=a.example,b.example&port=,2", "a.example:5432 b.example:2")]
    [InlineData("postgres://?host=a.example:1,[::1]:2&sslmode=VerifyCA", "a.example:1 [::1]:2 sslmode=verify-ca")]
    [InlineData("postgres://db.example:1/a@b?%75ser=ann&ssl=true", "db.example:1 dbname=a@b user=ann sslmode=require")]
    [InlineData("postgres://db.example?sslrootcert=system", "db.example:5432 sslmode=verify-full")]
    public void A_url_gives_its_servers_and_options(string text, string expected) => Assert.Equal(expected, Listed(PostgresUrl.Parse(text, _ => null)));

    [Fact]
    public void The_variables_fill_in_what_the_url_leaves_out()
    {
        var variables = new Dictionary<string, string> { ["PGHOST"] = "db.example", ["PGPORT"] = "7", ["PGUSER"] = "bob", ["PGDATABASE"] = "other", ["PGPASSWORD"] = "hush" };

        var url = PostgresUrl.Parse("postgres:///jobs", variables.GetValueOrDefault);

        Assert.Equal("db.example:7 dbname=jobs user=bob password=hush", Listed(url));
        Assert.Equal("postgres://bob@db.example:7/jobs", url.Display);
    }

    [Theory]
    [InlineData("postgres://ann@a.example:1,[::1]:2,c.example/jobs")]
    [InlineData("postgres://%2Frun%2Fjobs:7/jobs")]
    public void A_url_is_shown_so_that_it_can_be_typed_again(string text) => Assert.Equal(text, PostgresUrl.Parse(text, _ => null).Display);

    [Fact]
    public void With_no_host_the_local_socket_comes_first_if_it_is_there()
    {
        using var sockets = new TempFolder();
        var socket = sockets.Write(".s.PGSQL.7", "");

        Assert.Equal(["localhost:5432"], ServerAddress.ListOf(null, null, null, sockets.Path).Select(server => server.ToString()));
        Assert.Equal([socket, "localhost:7"], ServerAddress.ListOf(null, null, "7", sockets.Path).Select(server => server.ToString()));
    }

    [Theory]
    [InlineData("PGSERVICE", "jobs", "is not supported")]
    [InlineData("PGSSLCRL", "revoked.crl", "is not supported")]
    [InlineData("PGREQUIREPEER", "postgres", "is not supported")]
    [InlineData("PGLOADBALANCEHOSTS", "random", "must be disable")]
    [InlineData("PGOPTIONS", "-c jit=off", "Unset the variable")]
    [InlineData("PGSSLMODE", "4", "must be one of disable, allow")]
    public void A_variable_that_cannot_be_honoured_is_refused_by_name(string name, string value, string cause) => Assert.Matches(
        $"{name}.? {cause}", Assert.Throws<UsageException>(() => PostgresUrl.Parse("postgres://db.example?options=", asked => asked == name ? value : null)).Message);

    [Theory]
    [InlineData("postgres://ann:hush@db.example:port/jobs", "cannot be read")]
    [InlineData("postgres://ann:hush", "cannot be read")]
    [InlineData("postgres://ann:12?hush=x@db.example/jobs", "cannot be read")]
    [InlineData("postgres://db.example/jobs?password=a&hush=b", "cannot be read")]
    [InlineData("postgres://ann:hush@db.example/jobs?sslmod=require", "unknown option, sslmod")]
    [InlineData("postgres://ann:hush@db.example/jobs?sslcrl=revoked.crl", "sslcrl in the job's URL is not supported")]
    [InlineData("postgres://ann:hush@db.example/jobs?connect_timeout=5s", "connect_timeout in the job's URL must be a whole number")]
    [InlineData("postgres://ann:hush@db.example/jobs?sslrootcert=system&sslmode=require", "needs sslmode=verify-full")]
    [InlineData("postgres://ann:hush@db.example/jobs?port=1,2", "2 values for port and 1 for host")]
    [InlineData("postgres://ann:hush@db.example:65536/jobs", "from 1 to 65535")]
    [InlineData("postgres://ann:hush@db.example/jobs?hostaddr=db.example", "must be an IP address")]
    [InlineData("mysql://ann:hush@db.example/jobs", "in a folder, or at a URL")]
    [InlineData("Host=db.example;Password=hush", "in a folder, or at a URL")]
    public void What_is_no_job_url_is_refused_without_its_password(string text, string cause)
    {
        var message = Assert.Throws<UsageException>(() => JobLocation.Parse(text)).Message;

        Assert.Contains(cause, message);
        Assert.DoesNotContain("hush", message);
    }

    private static string Listed(PostgresUrl url) => string.Join(' ', url.Servers.Select(server => server.ToString()).Concat(
        from name in (string[])["dbname", "user", "password", "sslmode"] where url[name] is not (null or "prefer") select $"{name}={url[name]}"));
}
