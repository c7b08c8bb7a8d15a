using ScriptCrawler.Tests.Feeds;

namespace ScriptCrawler.Tests.Crawling;

/// <summary>Sitemaps that another sitemap lists as pages.</summary>
public sealed class NestedSitemapTests : TestCrawl
{
    public NestedSitemapTests() => Site.OnOther(_ => Reply.Links());

    [Theory]
    [InlineData("/sitemap-en.xml", false, ".")]
    [InlineData("/sitemaps/en.xml.gz", true, "/p/")]
    [InlineData("/sitemap.php?part=2", false, "/p/")]
    [InlineData("/sitemap.php?part=2", false, ".")]
    [InlineData("/en.xml.gz", true, ".")]
    [InlineData("/list", false, ".")]
    public async Task It_is_read_as_a_sitemap_and_adds_no_depth(string path, bool isPacked, string allow)
    {
        var nested = FeedBytes.Of(UrlSet("/p/1", "/p/2", "/sitemap.xml"));
        Site["/sitemap.xml"] = Reply.Text(UrlSet(path, "/p/0"));
        Site[path] = Reply.Bytes(isPacked ? FeedBytes.Packed(nested) : nested, "text/html");
        Spider.Settings.MaxDepth = 1;
        Spider.Sitemap(Site.Url("/sitemap.xml"), EmitPath, allow: allow);

        var stats = await CrawlAsync();

        Assert.Equal(["/p/0", "/p/1", "/p/2"], Values());
        Assert.Equal(5, Site.Pages.Count);
        Assert.Empty(stats.Failures);
    }

    [Fact]
    public async Task A_text_list_and_a_sitemap_behind_a_redirect_are_read()
    {
        Site["/sitemap.xml"] = Reply.Text(UrlSet("/sitemap-2.txt", "/moved"));
        (Site["/sitemap-2.txt"], Site["/moved"], Site["/list"]) = (Reply.Text(Site.Url("/p/1")), Reply.Redirect("/list"), Reply.Text(UrlSet("/p/2")));
        Spider.Sitemap(Site.Url("/sitemap.xml"), EmitPath);

        await CrawlAsync();

        Assert.Equal(["/p/1", "/p/2"], Values());
    }

    [Fact]
    public async Task What_is_only_named_like_a_sitemap_is_a_page_for_the_call_that_wants_it()
    {
        Site["/sitemap.xml"] = Reply.Text(UrlSet("/sitemap.html", "/sitemap-help.xml", "/sitemap-news.xml", "/data.xml", "/sitemap-old.xml", "/private/sitemap.xml"));
        Site["/sitemap-help.xml"] = Reply.Text("<help><urlset/></help>", "text/xml");
        Site["/sitemap-news.xml"] = Reply.Text("<rss><item><link>/story</link></item></rss>", "text/xml");
        Site["/data.xml"] = Reply.Text("<data/>", "text/xml");
        Spider.Settings.MaxDepth = 1;
        Spider.Sitemap(Site.Url("/sitemap.xml"), EmitPath, allow: "old", since: new DateTime(2024, 1, 1));
        Spider.Sitemap(Site.Url("/sitemap.xml"), EmitPath, allow: ".", deny: "private");

        await CrawlAsync();

        Assert.Equal(["/data.xml", "/sitemap-help.xml", "/sitemap-news.xml", "/sitemap.html"], Values().Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task One_that_is_denied_is_not_fetched_and_one_that_is_cut_fails()
    {
        Site["/sitemap.xml"] = Reply.Text(UrlSet("/private/sitemap.xml", "/sitemap-2.xml.gz"));
        Site["/sitemap-2.xml.gz"] = Reply.Bytes(FeedBytes.Packed(FeedBytes.Of(UrlSet("/p/1")))[..^20], "application/gzip");
        Spider.Sitemap(Site.Url("/sitemap.xml"), EmitPath, deny: "private");

        var stats = await CrawlAsync();

        Assert.Equal(["/sitemap.xml", "/sitemap-2.xml.gz"], Site.Pages);
        Assert.Equal("broken sitemap", Assert.Single(stats.Failures).Key);
        Assert.Empty(Items);
    }

    private string UrlSet(params string[] paths) =>
        $"<urlset>{string.Concat(paths.Select(path => $"<url><loc>{Site.Url(path)}</loc><lastmod>2020-01-01</lastmod></url>"))}</urlset>";
}
