using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Jobs;
using ScriptCrawler.Spiders.Routing;
using static ScriptCrawler.Host.Tests.Jobs.Frontiers;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>What both stores keep from one run to the next.</summary>
public sealed class JobContractTests(PostgresServer server) : StoreTest(server)
{
    private const string Site = "http://a.example/";

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_later_run_has_the_queue_the_seen_set_and_the_claims_that_never_ended(Store store)
    {
        await using (var first = await OpenJobAsync(store))
        {
            Assert.False(first.IsResumed);
            await first.FinishAsync(await first.SeedAndClaimAsync(Request("start")), Links(Request("cut off"), Request("waiting", "b.example", -1)));
            await first.ClaimAsync();
        }

        await using var second = await OpenJobAsync(store);
        await second.SeedAsync([Request("start")]);

        Assert.Equal((true, 2), (second.IsResumed, second.Queued));
        Assert.Equal(["cut%20off", "waiting"], await second.DrainAsync());
        Assert.Equal(0, second.Status().Open);
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_feed_that_is_read_again_replaces_its_items_and_repeats_no_request(Store store)
    {
        static PageOutcome FirstRows()
        {
            var rows = Emits(OutcomeKind.Partial, "row 1", "row 2");
            rows.Requests.Add(Request("detail") with { Traits = RequestTraits.Repeat });
            return rows;
        }
        for (var run = 0; run < 2; run++)
        {
            await using var cutShort = await OpenJobAsync(store);
            await cutShort.FinishAsync(await cutShort.SeedAndClaimAsync(Request("feed")), FirstRows());
        }

        await using var job = await OpenJobAsync(store);
        var feed = await job.ClaimAsync();
        await job.FinishAsync(feed, FirstRows());
        await job.CommitAsync(feed, Emits(OutcomeKind.Partial, "row 3"));
        await job.CommitAsync(feed, new PageOutcome());

        Assert.Equal(["detail"], await job.DrainAsync());
        Assert.Equal(["row 1", "row 2", "row 3"], job.ItemValues());
        Assert.Equal(3, job.Status().Items);
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_retried_failure_starts_afresh_and_replaces_its_items(Store store)
    {
        await using (var first = await OpenJobAsync(store))
        {
            var tired = Request("bad");
            tired.Download.Retries = 3;
            var claim = await first.SeedAndClaimAsync(tired, Request("good"));
            await first.FinishAsync(claim, Emits(OutcomeKind.Done, "half").Failing(claim, "script error"));
            await first.DrainAsync(_ => Emits(OutcomeKind.Done, "good"));
            Assert.Equal([new RequestGroup("script error", 1, "http://a.example/bad: it failed: script error")], first.Status().Failed);
            Assert.Equal(1, first.Status().Totals[Counters.Failed, "script error"]);
        }

        Assert.Equal((1, 0), (Location(store).Retry(null), Location(store).Retry(null)));

        await using var job = await OpenJobAsync(store);
        Assert.Equal((1, 0, 0), (job.Status().Open, job.Status().Failed.Count, job.Status().Totals[Counters.Failed, "script error"]));
        var again = await job.ClaimAsync();
        Assert.Equal(0, again.Request.Download.Retries);
        await job.FinishAsync(again, new PageOutcome(OutcomeKind.Again) { Again = again.Request });
        Assert.Equal(["half", "good"], job.ItemValues());

        await job.DrainAsync(_ => Emits(OutcomeKind.Done, "half", "other half"));
        Assert.Equal(["good", "half", "other half"], job.ItemValues());
        Assert.Equal(3, job.Status().Items);
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task Parked_and_delayed_requests_outlast_the_run(Store store)
    {
        await using (var first = await OpenJobAsync(store))
        {
            await first.FinishAsync(await first.SeedAndClaimAsync(Request("orphan") with { Callback = "Gone" }), new PageOutcome(OutcomeKind.Parked));
            var flaky = await first.SeedAndClaimAsync(Request("flaky"));
            await first.FinishAsync(flaky, new PageOutcome(OutcomeKind.Again) { Again = flaky.Request, Delay = TimeSpan.FromMilliseconds(200) });
        }

        await using var job = await OpenJobAsync(store);

        Assert.Equal([new RequestGroup("Gone", 1, "http://a.example/orphan")], job.Status().Parked);
        Assert.Equal(["flaky"], await job.DrainAsync());
        await job.UnparkAsync();
        Assert.Equal(["orphan"], await job.DrainAsync());
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task Cookies_and_their_removal_commit_with_the_page(Store store)
    {
        var (jar, later) = (new CookieJar(), new CookieJar());
        jar.Set(Site, "declared", "1");
        await using (var first = await OpenJobAsync(store, jar))
        {
            jar.Set(Site, "gone", "soon");
            var login = await first.SeedAndClaimAsync(Request("login"));
            jar.Set(Site, "session", "renewed");
            jar.Remove(Site, "gone");
            await first.FinishAsync(login);
        }
        later.Set(Site, "session", "old");

        await using var job = await OpenJobAsync(store, later);

        Assert.Equal(new Dictionary<string, string> { ["declared"] = "1", ["session"] = "renewed" }, later.GetAll(Site));
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_pause_that_a_host_asked_for_outlasts_the_run(Store store)
    {
        await using (var first = await OpenJobAsync(store))
        {
            await first.FinishAsync(await first.SeedAndClaimAsync(Request("1"), Request("2")), report: new DownloadReport(true, Pause: TimeSpan.FromHours(1)));
        }

        await using var job = await OpenJobAsync(store);

        Assert.Null(await job.TryClaimAsync());
        Assert.False(await job.IsFinishedAsync());
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task Any_text_stays_data(Store store)
    {
        var text = "it's \0 \"; DROP TABLE items; -- $1 \\ 😀 " + string.Concat(Enumerable.Range(0, 400).Select(_ => Guid.NewGuid()));
        if (store == Store.PostgreSql)
        {
            Database = Server.CreateDatabase("ENCODING 'LATIN1' TEMPLATE template0");
        }
        await using (var job = await OpenJobAsync(store, spider: text))
        {
            var claim = await job.SeedAndClaimAsync(Request(text) with { State = text });
            Assert.Equal((Request(text).Url, text), (claim.Request.Url, claim.Request.State));
            await job.FinishAsync(claim, Emits(OutcomeKind.Done, text).Failing(claim, text));
            Assert.Equal([text], job.ItemValues());
        }

        using var reader = Location(store).Read(text);
        var status = reader.ReadStatus();

        Assert.Equal((text, text, 1), (status.Spider, status.Failed.Single().Reason, status.Totals[Counters.Failed, text]));
    }
}
