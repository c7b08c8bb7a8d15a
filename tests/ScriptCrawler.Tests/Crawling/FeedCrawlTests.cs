namespace ScriptCrawler.Tests.Crawling;

public sealed class FeedCrawlTests : TestCrawl
{
    [Fact]
    public async Task Sitemap_calls_on_one_URL_route_by_pattern_and_date()
    {
        string Entry(string tag, string path, string date = null) => $"<{tag}><loc>{Site.Url(path)}</loc>{(date is null ? "" : $"<lastmod>{date}</lastmod>")}</{tag}>";
        Site.OnOther(_ => Reply.Links());
        Site["/index.xml"] = Reply.Text($"<sitemapindex>{Entry("sitemap", "/index.xml")}{Entry("sitemap", "/a.xml", "2001-01-01")}</sitemapindex>");
        Site["/a.xml"] = Reply.Text(
            $"<urlset>{Entry("url", "/news/new", "2024-06-01")}{Entry("url", "/news/old", "2020-01-01")}{Entry("url", "/news/undated")}" +
            $"{Entry("url", "/about", "2001-01-01")}{Entry("url", "/private")}</urlset>");
        Spider.Settings.MaxDepth = 1;
        Spider.Sitemap(Site.Url("/index.xml"), page => page.Emit(new { path = "news " + page.Url[^3..] }), allow: "/news/", since: new DateTime(2024, 1, 1));
        Spider.Sitemap(Site.Url("/index.xml"), EmitPath, deny: "private");

        await CrawlAsync();

        Assert.Equal(["/about", "news new", "news ted"], Values());
        Assert.Single(Site.Pages, "/index.xml");
    }

    [Fact]
    public async Task A_row_whose_callback_throws_costs_only_itself_and_a_feed_has_no_size_limit()
    {
        Site["/rows.csv"] = Reply.Text("n,name\n" + string.Concat(Enumerable.Range(0, 1200).Select(number => $"{number},x\n")), "text/csv");
        Spider.Settings.MaxBodySize = 100;
        Spider.CsvFeed(Site.Url("/rows.csv"), (page, row) =>
        {
            page.Emit(row);
            _ = row[row["n"] == "700" ? "missing" : "name"];
        });

        var stats = await CrawlAsync();

        Assert.Equal(Enumerable.Range(0, 1200).Where(number => number != 700).Select(number => $"{number}"), Items.Select(item => (string)item["n"]));
        Assert.Equal(1, stats.ScriptErrors);
    }

    [Fact]
    public async Task The_entries_before_a_break_in_a_feed_are_kept_and_the_break_is_reported()
    {
        Site["/feed"] = Reply.Text("<f><item><a href='/one'/></item><item>", "text/xml");
        Site["/one"] = Reply.Links();
        Spider.XmlFeed(Site.Url("/feed"), "item", (page, item) => page.Follow(item.XPath("a/@href"), EmitPath));

        var stats = await CrawlAsync();

        Assert.Equal(["/one"], Values());
        Assert.Equal((1, 0), (stats.Failures.Values.Sum(), stats.ScriptErrors));
    }

    [Fact]
    public async Task Files_come_through_redirects_at_a_concurrency_of_one_and_only_once()
    {
        using var folder = new TempFolder();
        Site.OnOther(_ => Reply.Links());
        (Site["/get"], Site["/a.txt"], Site["/none"]) = (Reply.Redirect("/a.txt"), Reply.Text("content"), Reply.Empty(404));
        Spider.Settings.Concurrency = 1;
        Spider.Files(folder.Path, name: (_, _) => "named.txt");
        Spider.Start([Site.Url("/1"), Site.Url("/2")], page => page.Emit(new { file_urls = new[] { "/none", "/get" } }));

        var stats = await CrawlAsync();

        Assert.Equal(["named.txt", "named.txt"], Items.Select(item => (string)Assert.Single(item["files"].AsArray())["path"]));
        Assert.Equal("content", folder.Read("named.txt"));
        Assert.Single(Site.Pages, "/a.txt");
        Assert.True(stats.Succeeded);
    }
}
