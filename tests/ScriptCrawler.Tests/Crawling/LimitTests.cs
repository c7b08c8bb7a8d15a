using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Crawling;

public sealed class LimitTests : TestCrawl
{
    public LimitTests()
    {
        ServeEndlessly();
        Spider.Settings.HostConcurrency = 8;
    }

    [Fact]
    public async Task MaxPages_is_exact_and_does_not_count_redirects()
    {
        Site["/"] = Reply.Redirect("/0");
        Spider.Settings.MaxPages = 7;
        CrawlEverything(EmitPath);

        var stats = await CrawlAsync();

        Assert.Equal(("MaxPages", 7, 8, true), (stats.Reason, Items.Count, Site.Pages.Count, stats.Succeeded));
    }

    [Fact]
    public async Task MaxItems_is_exact_for_pipelines_too_and_does_not_count_drops()
    {
        var written = 0;
        Spider.Settings.MaxItems = 10;
        Spider.Pipeline<Numbered>(item => item.Number == 0 ? null : item);
        Spider.Pipeline<Numbered>(item => item with { Number = ++written });
        CrawlEverything(page => Enumerable.Range(0, 4).ToList().ForEach(number => page.Emit(new Numbered(number))));

        var stats = await CrawlAsync();

        Assert.Equal(("MaxItems", 10, 10), (stats.Reason, Items.Count, written));
    }

    [Fact]
    public async Task MaxTime_ends_a_crawl_whose_downloads_hang()
    {
        Site["/1"] = Reply.Stall;
        Spider.Settings.MaxTime = TimeSpan.FromMilliseconds(300);
        Spider.Settings.Timeout = TimeSpan.FromHours(1);
        CrawlEverything(EmitPath);

        Assert.Equal("MaxTime", (await CrawlAsync()).Reason);
    }

    [Fact]
    public async Task Stop_keeps_what_its_own_callback_emitted()
    {
        CrawlEverything(page =>
        {
            Spider.Stop("enough");
            EmitPath(page);
        });

        var stats = await CrawlAsync();

        Assert.Equal(("enough", 2), (stats.Reason, stats.Queued));
        Assert.Equal(["/"], Values());
    }

    [Fact]
    public async Task An_interrupt_finishes_the_pages_in_flight_and_starts_no_more()
    {
        Site.On("/", async _ =>
        {
            Engine.Interrupt();
            await Task.Delay(50);
            return Reply.Links("/1");
        });
        CrawlEverything(EmitPath);

        var stats = await CrawlAsync();

        Assert.Equal("interrupted", stats.Reason);
        Assert.Equal(["/"], Values());
    }

    [Fact]
    public async Task An_endless_list_of_start_URLs_is_read_only_as_needed()
    {
        var read = 0;
        Spider.Settings.MaxPages = 5;
        Spider.Start(Enumerable.Range(0, int.MaxValue).Select(_ => Site.Url($"/{read++}")), EmitPath);

        await CrawlAsync();

        Assert.Equal(5, Items.Count);
        Assert.InRange(read, 5, 100_500);
    }

    [Fact]
    public async Task A_bad_URL_in_a_list_costs_only_itself()
    {
        Spider.Start([Site.Url("/1"), "", "www.shop.test", Site.Url("/2")], EmitPath);

        var stats = await CrawlAsync();

        Assert.Equal(["/1", "/2"], Values());
        Assert.Equal(1, stats.ScriptErrors);
        Assert.Contains("https://www.shop.test", Log.Text);
    }

    [Fact]
    public async Task A_crawl_fails_when_no_start_request_succeeds()
    {
        Site["/"] = Reply.Empty(404);
        CrawlEverything(EmitPath);

        Assert.False((await CrawlAsync()).Succeeded);
    }

    private void CrawlEverything(Action<Response> callback)
    {
        Spider.Start(Site.Url(), callback);
        Spider.Rule(Spider.Links(), callback, follow: true);
    }

    private sealed record Numbered(int Number);
}
