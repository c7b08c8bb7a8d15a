using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Crawling;

public sealed class RuleTests : TestCrawl
{
    [Fact]
    public async Task Each_page_is_fetched_once_however_it_is_linked()
    {
        Site.OnOther(_ => Reply.Links("/", "/a", "/a#part", "x/../a", "/b?x=1&y=2", "/b?y=2&x=1"));
        Spider.Start(Site.Url());
        Spider.Rule(Spider.Links());

        var stats = await CrawlAsync();

        Assert.Equal(["/", "/a", "/b?x=1&y=2"], Fetched());
        Assert.Equal(("finished", 3, true), (stats.Reason, stats.Pages, stats.Succeeded));
    }

    [Fact]
    public async Task A_link_goes_to_the_first_rule_that_matches_it()
    {
        Site.OnOther(_ => Reply.Links("/item/1", "/other"));
        Spider.Start(Site.Url());
        Spider.Rule(Spider.Links(allow: "/item/"), page => page.Emit(new { rule = "first " + page.Url[^1] }));
        Spider.Rule(Spider.Links(), page => page.Emit(new { rule = "second " + page.Url[^1] }));

        await CrawlAsync();

        Assert.Equal(["first 1", "second r"], Values("rule"));
    }

    [Theory]
    [InlineData(null, new[] { "/", "/1" })]
    [InlineData(true, new[] { "/", "/1", "/2" })]
    public async Task A_rule_with_a_callback_follows_only_when_told_to(bool? follow, string[] expected)
    {
        (Site["/"], Site["/1"], Site["/2"]) = (Reply.Links("/1"), Reply.Links("/2"), Reply.Links());
        Spider.Start(Site.Url());
        Spider.Rule(Spider.Links(), EmitPath, follow);

        await CrawlAsync();

        Assert.Equal(expected, Fetched());
    }

    [Fact]
    public async Task Skipped_links_are_counted_by_reason_and_an_idle_rule_is_named()
    {
        Site["/"] = Reply.Links("/", "http://elsewhere.test/", "mailto:a@example.test", "/paper.PDF", "/deep");
        Site["/deep"] = Reply.Links("/deeper");
        Spider.AllowDomains("127.0.0.1");
        Spider.Settings.MaxDepth = 1;
        Spider.Start(Site.Url());
        Spider.Rule(Spider.Links(allow: "/nothing/"));
        Spider.Rule(Spider.Links());

        var stats = await CrawlAsync();

        Assert.Equal(["/", "/deep"], Fetched());
        Assert.Equal(
            new Dictionary<string, long> { ["already seen"] = 1, ["outside AllowDomains"] = 1, ["not an http URL"] = 1, ["no rule"] = 1, ["deeper than MaxDepth"] = 1 },
            stats.Skipped);
        Assert.Equal(["Links(allow: \"/nothing/\")"], stats.UnmatchedRules);
    }

    [Fact]
    public async Task The_rules_still_take_the_links_of_a_page_whose_callback_throws()
    {
        (Site["/"], Site["/next"]) = (Reply.Links("/next"), Reply.Links());
        Spider.Start(Site.Url(), void (Response _) => throw new InvalidOperationException("broken"));
        Spider.Rule(Spider.Links(), EmitPath);

        var stats = await CrawlAsync();

        Assert.Equal(["/next"], Values());
        Assert.False(stats.Succeeded);
    }

    [Fact]
    public async Task Markup_in_a_page_that_is_not_HTML_is_no_link()
    {
        Site["/"] = Reply.Text("<a href='/x'>x</a>");
        Spider.Start(Site.Url());
        Spider.Rule(Spider.Links());

        await CrawlAsync();

        Assert.Equal(["/"], Fetched());
    }
}
