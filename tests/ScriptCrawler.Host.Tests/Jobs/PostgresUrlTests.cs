using ScriptCrawler.Jobs;
using ScriptCrawler.Jobs.Postgres;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Jobs;

public sealed class PostgresUrlTests
{
    [Theory]
    [InlineData("postgres://", "host=localhost")]
    [InlineData("postgresql://ann:a%40b%3A%2F+@db.example:6543/my%20jobs", "host=db.example port=6543 dbname=my jobs user=ann password=a@b:/+")]
    [InlineData("postgres://ann:b@re/#?x@db.example/jobs", "host=db.example dbname=jobs user=ann password=b@re/#?x")]
    [InlineData("POSTGRES://[::1]:5433", "host=::1 port=5433")]
    [InlineData("postgres:///jobs?host=/run/postgresql&sslmode=verify-full", "host=/run/postgresql dbname=jobs sslmode=verify-full")]
    [InlineData("postgres://db.example:1/jobs?user=ann@corp&password=p@ss", "host=db.example port=1 dbname=jobs user=ann@corp password=p@ss")]
    public void A_url_gives_its_parts_and_options(string text, string expected) => Assert.Equal(expected, Listed(PostgresUrl.Parse(text, _ => null)));

    [Fact]
    public void The_variables_fill_in_what_the_url_leaves_out()
    {
        var variables = new Dictionary<string, string> { ["PGHOST"] = "db.example", ["PGUSER"] = "bob", ["PGDATABASE"] = "other", ["PGPASSWORD"] = "hush" };

        var url = PostgresUrl.Parse("postgres:///jobs", variables.GetValueOrDefault);

        Assert.Equal("host=db.example dbname=jobs user=bob password=hush", Listed(url));
        Assert.Equal("postgres://bob@db.example/jobs", url.Display);
    }

    [Theory]
    [InlineData("postgres://ann:hush@db.example:port/jobs", "cannot be read")]
    [InlineData("postgres://ann:hush", "cannot be read")]
    [InlineData("postgres://ann:12?hush=x@db.example/jobs", "cannot be read")]
    [InlineData("postgres://db.example/jobs?password=a&hush=b", "cannot be read")]
    [InlineData("postgres://ann:hush@db.example/jobs?sslmod=require", "unknown option, sslmod")]
    [InlineData("mysql://ann:hush@db.example/jobs", "in a folder, or at a URL")]
    [InlineData("Host=db.example;Password=hush", "in a folder, or at a URL")]
    public void What_is_no_job_url_is_refused_without_its_password(string text, string cause)
    {
        var message = Assert.Throws<UsageException>(() => JobLocation.Parse(text)).Message;

        Assert.Contains(cause, message);
        Assert.DoesNotContain("hush", message);
    }

    private static string Listed(PostgresUrl url) => string.Join(' ', url.Options.Select(option => $"{option.Name}={option.Value}"));
}
