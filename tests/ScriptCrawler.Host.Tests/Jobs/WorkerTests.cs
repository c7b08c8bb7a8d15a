using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Jobs;
using ScriptCrawler.Jobs.Postgres;
using ScriptCrawler.Web;
using static ScriptCrawler.Host.Tests.Jobs.Frontiers;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Several workers of one job in PostgreSQL.</summary>
public sealed class WorkerTests(PostgresServer server) : StoreTest(server)
{
    [FactNeeding(Need.PostgreSql)]
    public async Task Workers_that_start_together_make_one_job_and_share_it_with_no_deadlock()
    {
        _ = Database;
        var workers = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(() => OpenJobAsync(Store.PostgreSql))));

        var claimed = await Task.WhenAll(workers.Select(async worker =>
        {
            await using (worker)
            {
                await worker.SeedAsync([LinkedPages.Page(0)]);
                return await LinkedPages.CrawlAsync(worker);
            }
        }));

        Assert.Equal(Enumerable.Range(0, LinkedPages.Count), claimed.SelectMany(numbers => numbers).Order());
        Assert.Equal("1|0|0", Server.Query(Database, "SELECT (SELECT count(*) FROM scriptcrawler.jobs), max(active), min(active) FROM scriptcrawler.hosts"));
        // A deadlock would have been logged as a lost connection.
        Assert.Empty(Log.Lines);
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_worker_that_has_lost_its_lease_cannot_commit_even_once_it_holds_the_request_again()
    {
        await using var worker = await OpenJobAsync(Store.PostgreSql);
        var lost = await worker.SeedAndClaimAsync(Request("page"));
        Server.Query(Database, "SELECT scriptcrawler.take_back(job, id) FROM scriptcrawler.workers");
        var renewed = await worker.ClaimAsync();
        var late = Emits(OutcomeKind.Done, "late");
        late.Requests.Add(Request("link"));

        Assert.False((await worker.FinishAsync(lost, late)).IsAccepted);
        Assert.Equal(new CommitResult(true, 0), await worker.FinishAsync(renewed, Links(Request("link"))));

        Assert.Equal(["link"], await worker.DrainAsync());
        Assert.Equal((0, 0), (worker.ItemValues().Count, worker.Status().Items));
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_claim_or_commit_whose_answer_is_lost_happens_once()
    {
        _ = Database;
        using var relay = new CuttingRelay(Server.Port);
        await using var worker = await JobLocation.Parse(Server.UrlOf(Database, relay.Port)).OpenAsync(new JobOptions("shop", new CookieJar(), Log));
        worker.Politeness = new Politeness(HostConcurrency: 1);
        await worker.SeedAsync([Request("the-feed")]);

        relay.LoseAnswerAbout("the-feed");
        var feed = await worker.ClaimAsync();
        relay.LoseAnswerAbout("row 1");
        var part = await worker.FinishAsync(feed, Emits(OutcomeKind.Partial, "row 1"));
        relay.LoseAnswerAbout("row 2");
        var end = await worker.CommitAsync(feed, Emits(OutcomeKind.Done, "row 2"));

        Assert.Equal((3, true, true), (relay.Cuts, part.IsAccepted, end.IsAccepted));
        Assert.True(await worker.IsFinishedAsync());
        relay.LoseAnswerAbout("row 2");
        Assert.Equal(["row 1", "row 2"], worker.ItemValues());
        Assert.Equal((4, 2), (relay.Cuts, worker.Status().Items));
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_request_comes_with_the_cookies_that_other_workers_set_or_removed_before_it()
    {
        var (jar, otherJar) = (new CookieJar(), new CookieJar());
        await using var one = await OpenJobAsync(Store.PostgreSql, jar);
        await using var other = await OpenJobAsync(Store.PostgreSql, otherJar);

        jar.Set("http://a.example/", "session", "abc");
        await one.FinishAsync(await one.SeedAndClaimAsync(Request("login")), Links(Request("logout")));
        var logout = await other.ClaimAsync();
        Assert.True(otherJar.Remove("http://a.example/", "session"));
        await other.FinishAsync(logout, Links(Request("home")));
        await one.ClaimAsync();

        Assert.Empty(jar.GetAll("http://a.example/"));
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task Requests_that_were_leased_in_one_trip_and_never_started_go_back()
    {
        await using var one = await OpenJobAsync(Store.PostgreSql);
        await using var other = await OpenJobAsync(Store.PostgreSql);
        await one.SeedAsync([Request("1"), Request("2")]);

        await one.FinishAsync((await one.TryClaimAsync(roomForMore: 5))!);

        Assert.Equal(["2"], await other.DrainAsync());
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_database_holds_one_job_for_each_spider()
    {
        foreach (var spider in (string[])["books", "shop"])
        {
            await using var job = await OpenJobAsync(Store.PostgreSql, spider: spider);
            await job.FinishAsync(await job.SeedAndClaimAsync(Request("start")), Emits(OutcomeKind.Done, spider));
            Assert.Equal([spider], job.ItemValues());
        }

        Assert.Contains("\"books\", \"shop\". Choose one with --spider", Assert.Throws<UsageException>(() => Location(Store.PostgreSql).Read(null)).Message);
        Assert.Contains("no job of the spider \"news\"", Assert.Throws<UsageException>(() => Location(Store.PostgreSql).Retry("news")).Message);
    }

    [FactNeeding(Need.PostgreSql)]
    public void Reading_creates_no_job()
    {
        Assert.Contains("There is no job", Assert.Throws<UsageException>(() => Location(Store.PostgreSql).Read(null)).Message);
        Assert.Equal("", Server.Query(Database, "SELECT nspname FROM pg_namespace WHERE nspname = 'scriptcrawler'"));
    }

    [FactNeeding(Need.PostgreSql)]
    public void The_upgrade_is_refused_while_a_worker_of_format_1_is_live()
    {
        const string Version = "SELECT version FROM scriptcrawler.format";
        Server.Query(Database, File.ReadAllText(Repository.PathOf("tests/ScriptCrawler.Host.Tests/Compatibility/Format1/job.sql")));
        Server.Query(Database, "UPDATE scriptcrawler.workers SET expires = now() + interval '1 day'");
        using var servers = new ServerList(((JobDatabase)Location(Store.PostgreSql)).Url);
        using var connection = servers.Connect();
        void Prepare() => JobSchema.Prepare(connection, "the database", Log, TimeSpan.FromSeconds(1));

        Assert.Contains("Workers of an older ScriptCrawler are crawling", Assert.Throws<UsageException>(Prepare).Message);
        Assert.Contains("Waiting for the workers", Log.Text);
        Assert.Equal("1", Server.Query(Database, Version));

        Server.Query(Database, "UPDATE scriptcrawler.workers SET expires = now()");
        Prepare();
        Assert.Equal("2", Server.Query(Database, Version));
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_database_whose_transactions_are_serializable_by_default_gives_no_conflicts()
    {
        Server.Query(Database, $"ALTER DATABASE {Database} SET default_transaction_isolation = serializable");

        await Workers_that_start_together_make_one_job_and_share_it_with_no_deadlock();
    }

    [TheoryNeeding(Need.PostgreSql)]
    [InlineData("UPDATE scriptcrawler.format SET version = 3", "format 3, which is newer")]
    [InlineData("DROP TABLE scriptcrawler.seen", "damaged: the table seen is missing")]
    [InlineData("DROP TABLE scriptcrawler.format", "something other than jobs")]
    public async Task A_schema_that_cannot_be_used_is_refused_and_not_joined(string change, string cause)
    {
        await (await OpenJobAsync(Store.PostgreSql)).DisposeAsync();
        Server.Query(Database, change);

        Assert.Contains(cause, (await Assert.ThrowsAsync<UsageException>(() => OpenJobAsync(Store.PostgreSql))).Message);
        Assert.Equal("1", Server.Query(Database, "SELECT count(*) FROM scriptcrawler.workers"));
    }
}
