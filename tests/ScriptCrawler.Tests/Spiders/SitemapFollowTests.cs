namespace ScriptCrawler.Tests.Spiders;

public sealed class SitemapFollowTests : TestCrawl
{
    private const string Reason = "sitemap does not match follow";

    public SitemapFollowTests()
    {
        Site.OnOther(_ => Reply.Links());
        Site["/index.xml"] = Xml("sitemapindex", "sitemap", "/stores.xml", "/goods.xml", "/blog.xml");
        (Site["/stores.xml"], Site["/goods.xml"]) = (Xml("urlset", "url", "/s/1", "/s/2"), Xml("urlset", "url", "/g/1"));
        Site["/blog.xml"] = Xml("urlset", "url", "/b/1", "/b/2");
    }

    [Fact]
    public async Task Only_the_matching_sitemaps_are_fetched_and_the_others_are_counted()
    {
        Spider.Sitemap(Site.Url("/index.xml"), EmitPath, follow: "stores", deny: "/2");

        var stats = await CrawlAsync();

        Assert.Equal(["/index.xml", "/s/1", "/stores.xml"], Fetched());
        Assert.Equal(2, stats.Skipped[Reason]);
        Assert.DoesNotContain("Warning", Log.Text);
    }

    [Fact]
    public async Task Each_call_gets_the_pages_of_its_own_sitemaps()
    {
        Spider.Sitemap(Site.Url("/index.xml"), page => page.Emit(new { path = "store" }), follow: "stores");
        Spider.Sitemap(Site.Url("/index.xml"), async page => page.Emit(new { path = await Task.FromResult("good") }), follow: ["goods"]);

        await CrawlAsync();

        Assert.Equal(["good", "store", "store"], Values());
    }

    [Fact]
    public async Task An_index_in_robots_txt_is_read_but_the_pages_of_other_sitemaps_there_are_not_taken()
    {
        Site["/robots.txt"] = Reply.Text($"Sitemap: {Site.Url("/index.xml")}\nSitemap: {Site.Url("/news.xml")}");
        Site["/news.xml"] = Xml("urlset", "url", "/n/1", "/n/2");
        Spider.Sitemap(Site.Url("/robots.txt"), EmitPath, follow: "stores");

        var stats = await CrawlAsync();

        Assert.Equal(["/s/1", "/s/2"], Values());
        Assert.Equal(3, stats.Skipped[Reason]);
    }

    [Theory]
    [InlineData("/index.xml", 1, "/stores.xml")]
    [InlineData("/stores.xml", 2, "allow: chooses pages")]
    public async Task A_pattern_that_matches_no_sitemap_is_named_in_a_warning(string start, int warnings, string advice)
    {
        Spider.Sitemap(Site.Url(start), EmitPath, follow: ["goods", "shops"]);

        await CrawlAsync();

        Assert.Equal(warnings, Log.Lines.Count(line => line.StartsWith("Warning", StringComparison.Ordinal)));
        Assert.Contains(advice, Assert.Single(Log.Lines, line => line.Contains("follow: \"shops\" matches no sitemap")));
        Assert.NotEmpty(Items);
    }

    private Reply Xml(string root, string entry, params string[] paths) =>
        Reply.Text($"<{root}>{string.Concat(paths.Select(path => $"<{entry}><loc>{Site.Url(path)}</loc></{entry}>"))}</{root}>", "text/xml");
}
