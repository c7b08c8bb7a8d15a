namespace ScriptCrawler.Host.Tests.Dev;

public sealed class SessionCacheTests : DevTest
{
    [Fact]
    public async Task An_unchanged_script_fetches_nothing_and_shows_no_change()
    {
        Site["/robots.txt"] = Reply.Text("User-agent: *\nDisallow: /private");
        Site["/"] = Reply.Links("/moved", "/missing", "/broken", "/cut", "/private", "/flaky", "/gate");
        Site["/moved"] = Reply.Redirect("/here");
        Site["/broken"] = Reply.Empty(500);
        Site["/cut"] = Reply.Hangup;
        Site.On("/flaky", hit => hit.Attempt == 1 ? Reply.Empty(503) : Reply.Html("at last"));
        Site.On("/gate", hit => hit.Header("Cookie") is null ? Reply.Redirect("/gate", 302, "Set-Cookie: in=1") : Reply.Html("inside"));
        Site["/feed.csv"] = Reply.Text("n\n1\n2\n", "text/csv");
        Site["/here"] = Site["/form"] = Site["/extra"] = Site["/file.txt"] = Reply.Html("text");
        using var dev = Start("""
            Settings.Retries = 1;
            Files("files");
            Start("SITE/");
            Start(new Request("SITE/form", Page) { Method = "POST", Body = "a=1" });
            CsvFeed("SITE/feed.csv", (page, row) => page.Emit(row));
            Rule(Links(), Page);
            var number = 0;
            async Task Page(Response page) =>
                page.Emit(new { number = number++, page.Text, extra = (await page.FetchAsync("/extra")).Text, file_urls = "/file.txt" });
            // one
            """);
        Assert.Contains("6 items", await ReportAsync());
        var (hits, items) = (Site.Hits.Count, Written);

        Edit("// one", "// two");

        Assert.Contains("none since the last run", await ReportAsync());
        Assert.Equal(hits, Site.Hits.Count);
        Assert.Equal(items, Written);
    }

    [Fact]
    public async Task Kept_pages_pay_no_delay_and_new_ones_are_paced_and_carry_the_cookies()
    {
        Site["/robots.txt"] = Reply.Text("User-agent: *\nCrawl-delay: 0.3");
        Site["/"] = Reply.Html("<a href=/a>a</a><a href=/b1>b</a><a href=/b2>b</a>", "Set-Cookie: session=first");
        Site.OnOther(hit => Reply.Html("", $"Set-Cookie: session={hit.Path[1..]}"));
        using var dev = Start("""
            Settings.Delay = TimeSpan.Zero;
            Start("SITE/");
            Rule(Links(allow: "/a$"), page => page.Emit(new { page.Url }));
            """);
        await ReportAsync();

        Edit("/a$", "/[ab]");
        Assert.Contains("2 added", await ReportAsync());
        Assert.Equal(["/", "/a", "/b1", "/b2"], Site.Pages);
        Assert.Equal("session=a", Site.Hits[3].Header("Cookie"));
        Assert.All(Site.Hits.Zip(Site.Hits.Skip(1)), pair => Assert.True(pair.Second.At - pair.First.At >= TimeSpan.FromMilliseconds(290)));

        Edit("TimeSpan.Zero", "TimeSpan.FromHours(1)");
        Assert.Contains("3 items from 4 pages (0 fetched)", await ReportAsync());
    }

    [Fact]
    public async Task A_refused_page_is_fetched_again_once_the_script_asks_in_another_way()
    {
        Site.On("/", hit => hit.Header("X-Key") is null ? Reply.Empty(403) : Reply.Html("welcome"));
        using var dev = Start("""Start("SITE/", page => page.Emit(new { page.Text })); // key""");
        Assert.Contains("HTTP 403", await ReportAsync());

        Edit("// key", """Settings.Headers["X-Key"] = "1";""");

        Assert.Contains("welcome", await ReportAsync());
    }
}
