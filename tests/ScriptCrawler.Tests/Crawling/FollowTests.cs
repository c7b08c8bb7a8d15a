using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Crawling;

public sealed class FollowTests : TestCrawl
{
    public FollowTests() => Site.OnOther(_ => Reply.Html("<base href='/in/'><a href='link'>x</a><p data-to='attribute'>text</p><li><a href='1'></a><a href='2'></a>"));

    [Fact]
    public async Task Follow_takes_text_links_and_selectors_and_passes_over_nothing()
    {
        Spider.Start(Site.Url(), page =>
        {
            page.Follow("plain", EmitPath);
            page.Follow(page.Css("a"), EmitPath);
            page.Follow(page.XPath("//p/@data-to")[0], EmitPath);
            page.Follow(new Link(Site.Url("/whole"), "", false), EmitPath);
            page.FollowAll(page.Css("li a"), EmitPath);
            page.Follow(null, EmitPath);
            page.Follow(page.Css("video"), EmitPath);
            page.Follow("javascript:go()", EmitPath);
        });

        var stats = await CrawlAsync();

        Assert.Equal(["/in/1", "/in/2", "/in/attribute", "/in/link", "/in/plain", "/whole"], Values());
        Assert.True(stats.Succeeded);
    }

    [Fact]
    public async Task State_is_copied_when_it_is_given()
    {
        static void Detail(Response page) => page.Emit(new { seen = $"{page.State<List<int>>().Count} at depth {page.Depth}" });
        Spider.Start(Site.Url(), page =>
        {
            List<int> state = [1];
            page.Follow("/a", Detail, state);
            state.Add(2);
        });

        await CrawlAsync();

        Assert.Equal(["1 at depth 1"], Values("seen"));
    }

    [Fact]
    public async Task Nothing_of_a_callback_that_throws_takes_effect_and_the_crawl_goes_on()
    {
        Spider.Start(Site.Url("/bad"), async page =>
        {
            EmitPath(page);
            page.Follow("/never", EmitPath);
            await Task.Yield();
            throw new InvalidOperationException("broken");
        });
        Spider.Start(Site.Url("/good"), EmitPath);

        var stats = await CrawlAsync();

        Assert.Equal(["/good"], Values());
        Assert.Equal(["/bad", "/good"], Fetched());
        Assert.Equal(1, stats.ScriptErrors);
        Assert.Contains($"Error: broken\n  on {Site.Url("/bad")}", Log.Lines);
    }

    [Fact]
    public async Task A_lambda_cannot_be_followed()
    {
        Spider.Start(Site.Url(), page => page.Follow("/a", next => next.Emit(new { page.Url })));

        await CrawlAsync();

        Assert.Contains("must be a named method", Log.Text);
        Assert.Equal(["/"], Fetched());
    }

    [Fact]
    public void An_async_void_callback_is_refused()
    {
        static async void Careless(Response page) => await Task.Yield();

        Assert.Contains("async Task", Assert.Throws<ArgumentException>(() => Spider.Start(Site.Url(), Careless)).Message);
    }

    [Fact]
    public async Task Higher_priorities_go_first_and_equal_ones_in_order()
    {
        Spider.Settings.Concurrency = 1;
        Spider.Start(Site.Url(), page =>
        {
            foreach (var (path, priority) in new[] { ("/low", -1), ("/a", 0), ("/high", 9), ("/b", 0) })
            {
                page.Follow(new Request(path, EmitPath) { Priority = priority });
            }
        });

        await CrawlAsync();

        Assert.Equal(["/", "/high", "/a", "/b", "/low"], Site.Pages);
    }

    [Fact]
    public async Task A_request_carries_its_method_headers_and_body_and_repeats_only_if_allowed()
    {
        Request Post(string body, bool repeat = false) =>
            new("/api", EmitPath) { Method = "post", Body = body, Headers = { ["X-Key"] = "k" }, AllowRepeat = repeat };
        Spider.Start(Site.Url(), page => page.FollowAll([Post("é"), Post("é"), Post("two"), Post("two", repeat: true)]));

        await CrawlAsync();

        Assert.Equal(
            ["POST k two", "POST k two", "POST k é"],
            Site.Hits.Where(hit => hit.Path == "/api").Select(hit => $"{hit.Method} {hit.Header("X-Key")} {hit.BodyText}").Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Only_accepted_statuses_reach_a_callback_and_the_rest_reach_OnError()
    {
        var failures = new List<string>();
        (Site["/wanted"], Site["/gone"]) = (Reply.Empty(404), Reply.Empty(410));
        Spider.OnError(failure => failures.Add($"{failure.Status} {failure.Reason} {failure.Request.Url}"));
        Spider.Start([new Request(Site.Url("/wanted"), EmitPath) { AcceptStatus = [404] }, new Request(Site.Url("/gone"), EmitPath)]);

        var stats = await CrawlAsync();

        Assert.Equal(["/wanted"], Values());
        Assert.Equal([$"410 HTTP 410 {Site.Url("/gone")}"], failures);
        Assert.True(stats.Succeeded);
    }

    [Fact]
    public async Task Declaring_in_a_callback_is_explained()
    {
        Spider.Start(Site.Url(), _ => Spider.Start(Site.Url("/late")));

        await CrawlAsync();

        Assert.Contains("Start(…) belongs at the top level", Log.Text);
    }

    [Fact]
    public async Task A_request_that_is_followed_again_reaches_its_own_callback_with_its_state()
    {
        var (failed, tries) = (new TaskCompletionSource<Request>(), 0);
        Site.On("/flaky", _ => ++tries == 1 ? new Reply(404, []) : Reply.Html("ok"));
        static void Detail(Response page) => page.Emit(new { path = page.State<string>() });
        Spider.OnError(failure => failed.SetResult(failure.Request));
        Spider.Start(new Request(Site.Url("/flaky"), Detail) { State = "detail" });
        Spider.Start(Site.Url(), async page =>
        {
            page.Emit(new { path = $"lambda {page.Depth}" });
            foreach (var again in page.Depth == 0 ? [page.Request, await failed.Task] : Array.Empty<Request>())
            {
                again.AllowRepeat = true;
                page.Follow(again);
            }
        });

        await CrawlAsync();

        Assert.Equal(["detail", "lambda 0", "lambda 1"], Values());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_page_of_a_rule_that_is_followed_again_has_its_links_taken_only_if_the_rule_follows(bool follow)
    {
        var visits = 0;
        Site["/"] = Reply.Links("/a");
        Site.On("/a", _ => ++visits == 1 ? Reply.Links() : Reply.Links("/b"));
        Spider.Start(Site.Url());
        Spider.Rule(Spider.Links(), page =>
        {
            EmitPath(page);
            page.Request.AllowRepeat = true;
            page.Follow(page.Depth == 1 ? page.Request : null);
        }, follow: follow);
        Site["/b"] = Reply.Links();

        await CrawlAsync();

        Assert.Equal(follow ? ["/a", "/a", "/b"] : ["/a", "/a"], Values());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_async_lambda_that_nothing_awaits_is_a_script_error(bool isParallel)
    {
        Spider.Settings.ParallelCallbacks = isParallel;
        Spider.Start(Site.Url(), async page =>
        {
            await Task.Delay(1);
            Array.ForEach([1], async _ =>
            {
                await Task.Yield();
                throw new FormatException("unawaited");
            });
            await Eventually.True(() => Log.Text.Contains("unawaited"));
            EmitPath(page);
        });

        var stats = await CrawlAsync();

        Assert.False(stats.Succeeded);
        Assert.Equal(["/"], Values());
        Assert.Contains("an async lambda that nothing awaits", Log.Text);
    }
}
