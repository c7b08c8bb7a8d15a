using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Crawling;

public sealed class SchedulingTests : TestCrawl
{
    [Fact]
    public async Task A_host_that_does_not_answer_holds_up_no_other()
    {
        using var slow = new TestSite("127.0.0.2");
        slow.OnOther(async _ =>
        {
            await Eventually.True(() => Site.Pages.Count == 50);
            return Reply.Links();
        });
        Site.OnOther(_ => Reply.Links());
        Spider.Settings.Concurrency = 3;
        Spider.Start(Urls(slow, 50).Concat(Urls(Site, 50)), EmitPath);

        await CrawlAsync();

        Assert.Equal((100, 2), (Items.Count, slow.MostAtOnce));
    }

    [Fact]
    public async Task A_slow_pipeline_slows_the_downloads()
    {
        var (done, mostAhead) = (0, 0);
        Site.OnOther(_ => Reply.Links());
        Spider.Settings.Concurrency = 2;
        Spider.Pipeline<object>(async item =>
        {
            await Task.Delay(10);
            mostAhead = Math.Max(mostAhead, Site.Pages.Count - done++);
            return item;
        });
        Spider.Start(Urls(Site, 40), EmitPath);

        await CrawlAsync();

        Assert.Equal(40, Items.Count);
        Assert.InRange(mostAhead, 1, 4);
    }

    [Fact]
    public async Task Script_code_runs_one_piece_at_a_time_and_interleaves_at_awaits()
    {
        var (inside, overlaps, arrived) = (0, 0, 0);
        var allArrived = new TaskCompletionSource();
        void Piece()
        {
            overlaps += Interlocked.Increment(ref inside) - 1;
            Thread.Sleep(1);
            Interlocked.Decrement(ref inside);
        }
        Site.OnOther(_ => Reply.Links());
        Spider.Settings.HostConcurrency = 16;
        Spider.OnRequest(_ => Piece());
        Spider.Start(Urls(Site, 30), async page =>
        {
            Piece();
            if (++arrived == 30)
            {
                allArrived.SetResult();
            }
            await allArrived.Task;
            await Task.Delay(1);
            Piece();
            EmitPath(page);
        });

        await CrawlAsync();

        Assert.Equal((30, 0), (Items.Count, overlaps));
    }

    [Fact]
    public async Task FetchAsync_works_at_a_concurrency_of_one_through_redirects_and_retries()
    {
        Site.OnOther(_ => Reply.Links());
        Site["/moved"] = Reply.Redirect("/extra");
        Site.On("/extra", hit => hit.Attempt == 1 ? Reply.Empty(500) : Reply.Html("<p>more</p>"));
        Spider.Settings.Concurrency = Spider.Settings.HostConcurrency = 1;
        Spider.OnRequest(request => request.Headers["X-Hook"] = "1");
        Spider.Start(Urls(Site, 10), async page => page.Emit(new { path = (await page.FetchAsync("/moved")).Css("p").Text() }));

        await CrawlAsync();

        Assert.Equal(Enumerable.Repeat("more", 10), Values());
        Assert.Equal(1, Site.MostAtOnce);
    }

    [Fact]
    public async Task FetchAsync_throws_for_a_status_that_is_not_accepted()
    {
        Site["/"] = Reply.Links();
        Spider.Start(Site.Url(), async page =>
        {
            var refused = await Assert.ThrowsAsync<HttpRequestException>(() => page.FetchAsync("/none"));
            var accepted = await page.FetchAsync(new Request("/none") { AcceptStatus = [404] });
            page.Emit(new { path = $"{(int)refused.StatusCode} {accepted.Status}" });
        });

        await CrawlAsync();

        Assert.Equal(["404 404"], Values());
    }

    [Fact]
    public async Task A_callback_that_blocks_on_FetchAsync_still_gets_its_page()
    {
        Site.OnOther(_ => Reply.Links());
        Spider.Start(Site.Url(), page => EmitPath(page.FetchAsync("/extra").Result));

        await CrawlAsync();

        Assert.Equal(["/extra"], Values());
    }

    [Fact]
    public async Task An_async_lambda_that_nothing_awaits_is_an_error_and_no_crash()
    {
        Site["/"] = Reply.Links();
        Spider.Start(Site.Url(), async page =>
        {
            new List<string> { "a" }.ForEach(async _ => await Task.FromException(new FormatException("stray")));
            await Eventually.True(() => Log.Text.Contains("stray"));
        });

        Assert.Equal(1, (await CrawlAsync()).ScriptErrors);
    }

    [Theory]
    [InlineData(0.2, "")]
    [InlineData(0, "User-agent: *\nCrawl-delay: 0.2")]
    public async Task A_delay_spaces_every_request_to_a_host(double delay, string robots)
    {
        Site["/robots.txt"] = Reply.Text(robots);
        Site.OnOther(_ => Reply.Links());
        Spider.Settings.Delay = TimeSpan.FromSeconds(delay);
        Spider.Settings.HostConcurrency = 1;
        Spider.Start(Urls(Site, 2), page => page.FetchAsync("/extra"));

        await CrawlAsync();

        Assert.Equal(5, Site.Hits.Count);
        Assert.All(Site.Hits.Zip(Site.Hits.Skip(1)), pair => Assert.True(pair.Second.At - pair.First.At > TimeSpan.FromSeconds(0.19), pair.Second.Target));
    }

    [Fact]
    public async Task RetryAfter_pauses_the_whole_host_and_holds_no_slot()
    {
        using var other = new TestSite("127.0.0.2");
        other.OnOther(_ => Reply.Links());
        Site.OnOther(hit => hit is { Target: "/0", Attempt: 1 } ? Reply.Empty(429, "Retry-After: 2") : Reply.Links());
        Spider.Settings.Concurrency = 1;
        Spider.Start(Urls(Site, 2).Concat(Urls(other, 2)), EmitPath);

        await CrawlAsync();

        var hits = Site.Hits.Where(hit => hit.Target != "/robots.txt").ToList();
        Assert.Equal(4, Items.Count);
        Assert.True(hits[1].At - hits[0].At > TimeSpan.FromSeconds(1.95));
        Assert.True(other.Hits[0].At < hits[1].At);
    }

    private static IEnumerable<string> Urls(TestSite site, int count) => Enumerable.Range(0, count).Select(number => site.Url($"/{number}"));
}
