using System.Diagnostics;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>A host that stops answering costs no page, on any frontier.</summary>
public sealed class OutageContractTests(PostgresServer server) : StoreCrawlTest(server)
{
    private static readonly string[] Paths = [.. Enumerable.Range(10, 40).Select(number => $"/{number}")];

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_host_that_hangs_up_for_a_while_is_paused_and_costs_no_retries(Store store)
    {
        GoDownAt(hit: 10, TimeSpan.FromSeconds(2), Reply.Hangup, _ => Reply.Links());

        var stats = await CrawlAsync(store, spider =>
        {
            spider.Settings.Retries = 0;
            spider.Start(Paths.Select(Site.Url), EmitPath);
        });

        Assert.Equal(Paths, Sorted);
        Assert.True(stats.Succeeded);
        Assert.InRange(Site.Pages.Count, Paths.Length, Paths.Length + 40);
        Assert.Contains("has stopped answering", Log.Text);
        Assert.Contains("is back after", Log.Text);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_host_that_stays_down_is_given_up_and_the_run_has_failed_while_other_hosts_go_on(Store store)
    {
        using var other = new TestSite("127.0.0.2");
        other.OnOther(_ => Reply.Links());
        GoDownAt(hit: 5, TimeSpan.MaxValue, Reply.Empty(502), _ => Reply.Links());

        var stats = await CrawlAsync(store, spider =>
        {
            spider.Settings.MaxOutage = TimeSpan.FromSeconds(1);
            spider.Start(Paths.Select(Site.Url).Append(other.Url("/other")), EmitPath);
        });

        Assert.Equal((5, 36, false), (stats.Items, stats.Failures["host down"], stats.Succeeded));
        Assert.Contains("/other", Written);
        Assert.DoesNotContain("/49", Site.Pages);
    }

    [Theory]
    [InlineData(500)]
    [InlineData(503)]
    [InlineData(530)]
    public async Task A_crawl_of_one_page_after_another_outlasts_errors_on_everything(int status)
    {
        GoDownAt(hit: 3, TimeSpan.FromSeconds(1.5), Reply.Empty(status), hit => hit.Target == "/15" ? Reply.Links() : Reply.Links($"/1{hit.Target[^1] - '0' + 1}"));

        await CrawlAsync(Store.Memory, spider =>
        {
            spider.Settings.Retries = 1;
            spider.Start(Site.Url("/10"), EmitPath);
            spider.Rule(spider.Links(), EmitPath, follow: true);
        });

        Assert.Equal(Paths[..6], Written);
    }

    [Fact]
    public async Task A_callback_that_fetches_waits_for_the_host_too()
    {
        GoDownAt(hit: 2, TimeSpan.FromSeconds(1), Reply.Hangup, _ => Reply.Text("more"));

        await CrawlAsync(Store.Memory, spider =>
        {
            spider.Settings.Retries = 0;
            spider.Start(Site.Url(), async page => page.Emit(new { value = (await page.FetchAsync("/more")).Text }));
        });

        Assert.Equal(["more"], Written);
    }

    [Fact]
    public async Task A_POST_waits_out_an_outage_and_one_that_may_have_been_read_is_not_sent_again()
    {
        GoDownAt(hit: 4, TimeSpan.FromSeconds(1.5), Reply.Hangup, _ => Reply.Links());

        var stats = await CrawlAsync(Store.Memory, spider =>
        {
            spider.Settings.Concurrency = 1;
            spider.Start(Site.Url());
            spider.Start(Paths.Select(path => new Request(Site.Url(path), EmitPath) { Method = "POST" }));
        });

        Assert.Equal(Paths, Site.Hits.Where(hit => hit.Method == "POST").Select(hit => hit.Target).Order(StringComparer.Ordinal));
        Assert.Equal((Paths.Length - 1, 1), (stats.Items, stats.Failures["connection lost"]));
    }

    [Fact]
    public async Task Many_broken_pages_in_a_row_are_no_outage()
    {
        Site.OnOther(hit => hit.Target == "/" ? Reply.Links(Paths) : Reply.Empty(500));

        var stats = await CrawlAsync(Store.Memory, spider =>
        {
            spider.Settings.Retries = 1;
            spider.Start(Site.Url());
            spider.Rule(spider.Links(), EmitPath);
        });

        Assert.Equal((Paths.Length, Paths.Length, true), (stats.Failures["HTTP 500"], stats.Retries, stats.Succeeded));
        Assert.DoesNotContain("has stopped answering", Log.Text);
    }

    [Fact]
    public async Task A_host_that_never_answered_fails_without_a_wait()
    {
        Site.OnOther(_ => Reply.Hangup);

        var stats = await CrawlAsync(Store.Memory, spider =>
        {
            spider.Settings.Retries = 0;
            spider.Start(Paths.Select(Site.Url));
        });

        Assert.Equal(Paths.Length, stats.Failures["connection lost"]);
        Assert.Empty(stats.Outages);
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_job_that_resumes_during_an_outage_waits_for_the_host(Store store)
    {
        GoDownAt(hit: 2, TimeSpan.FromSeconds(1), Reply.Empty(503), hit => hit.Target == "/" ? Reply.Links(Paths) : Reply.Links());
        void Declare(Spider spider, int? pages)
        {
            (spider.Settings.Retries, spider.Settings.MaxPages) = (0, pages);
            spider.Start(Site.Url());
            spider.Rule(spider.Links(), EmitPath);
        }

        await CrawlAsync(store, spider => Declare(spider, pages: 1));
        await CrawlAsync(store, spider => Declare(spider, pages: null));

        Assert.Equal(Paths, Sorted);
    }

    private void GoDownAt(int hit, TimeSpan length, Reply whileDown, Func<Hit, Reply> whileUp)
    {
        var (hits, outage) = (0, new Stopwatch());
        Site.OnOther(request =>
        {
            lock (outage)
            {
                if (++hits == hit)
                {
                    outage.Start();
                }
                return outage.IsRunning && outage.Elapsed < length ? whileDown : whileUp(request);
            }
        });
    }
}
