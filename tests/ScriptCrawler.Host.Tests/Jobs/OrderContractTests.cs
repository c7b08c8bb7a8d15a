using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Neither MaxDepth nor KeepOrder depends on which page answers first, on any frontier.</summary>
public sealed class OrderContractTests(PostgresServer server) : StoreCrawlTest(server)
{
    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_page_is_as_deep_as_its_shortest_path_though_that_is_slow_retried_or_redirected(Store store)
    {
        (Site["/"], Site["/a"], Site["/b"]) = (Reply.Links("/slow", "/a"), Reply.Links("/b"), Reply.Links("/hub", "/shelf"));
        Site.On("/slow", hit => hit.Attempt == 1 ? Reply.Empty(500) : Reply.Links("/hub", "/old-shelf"));
        Site.On("/old-shelf", async _ =>
        {
            await Task.Delay(200);
            return Reply.Redirect("/shelf", 301);
        });
        (Site["/hub"], Site["/shelf"], Site["/leaf"], Site["/book"]) = (Reply.Links("/leaf"), Reply.Links("/book"), Reply.Links("/beyond"), Reply.Links());

        await CrawlAsync(store, spider =>
        {
            spider.Settings.MaxDepth = 3;
            spider.Start(Site.Url());
            spider.Rule(spider.Links(), page => page.Emit(new { value = $"{page.Depth} {new Uri(page.Url).AbsolutePath}" }), follow: true);
        });

        Assert.Equal(["1 /a", "1 /slow", "2 /b", "2 /hub", "2 /shelf", "3 /book", "3 /leaf"], Sorted);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task Items_are_written_in_the_order_of_the_site(Store store)
    {
        ServeShop();

        await CrawlAsync(store, DeclareShop);

        Assert.Equal(ShopInOrder(), Written);
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_job_keeps_the_order_over_several_runs(Store store)
    {
        ServeShop();

        for (var reason = ""; reason != "finished";)
        {
            reason = (await CrawlAsync(store, spider =>
            {
                DeclareShop(spider);
                spider.Settings.MaxPages = 9;
            })).Reason;
        }

        Assert.Equal(ShopInOrder(), Written);
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_job_that_turns_KeepOrder_on_halfway_loses_no_item(Store store)
    {
        ServeShop();
        await CrawlAsync(store, spider =>
        {
            DeclareShop(spider);
            (spider.Settings.KeepOrder, spider.Settings.MaxPages) = (false, 6);
        });

        await CrawlAsync(store, DeclareShop);

        Assert.Equal(ShopInOrder().Order(StringComparer.Ordinal), Sorted);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_feed_comes_before_its_pages_and_repeats_stand_where_they_were_followed(Store store)
    {
        static void Detail(Response page) => page.Emit(new { value = page.State<string>() });
        string[] rows = [.. Enumerable.Range(0, 600).Select(number => $"row {number}")];
        Site["/feed.csv"] = Reply.Text("name,x\n" + string.Concat(rows.Select(row => $"{row},x\n")), "text/csv");
        Site.On("/same", async hit =>
        {
            await Task.Delay(hit.Attempt % 2 * 60);
            return Reply.Links();
        });

        await CrawlAsync(store, spider =>
        {
            spider.Settings.KeepOrder = true;
            spider.CsvFeed(Site.Url("/feed.csv"), (page, row) =>
            {
                page.Emit(new { value = row["name"] });
                page.Follow(row["name"].EndsWith("50", StringComparison.Ordinal) ? new Request("/same", Detail) { AllowRepeat = true, State = $"of {row["name"]}" } : null);
            });
        });

        Assert.Equal([.. rows, .. Enumerable.Range(0, 6).Select(number => $"of row {(number * 100) + 50}")], Written);
    }

    [Fact]
    public async Task The_pages_of_sitemaps_stand_in_the_order_listed()
    {
        string Map(string list, string entry, params string[] paths) => $"<{list}>{string.Concat(paths.Select(path => $"<{entry}><loc>{Site.Url(path)}</loc></{entry}>"))}</{list}>";
        Site["/index.xml"] = Reply.Text(Map("sitemapindex", "sitemap", "/1.xml", "/2.xml"), "text/xml");
        Site["/2.xml"] = Reply.Text(Map("urlset", "url", "/c", "/d"), "text/xml");
        Site.OnOther(async hit =>
        {
            await Task.Delay(hit.Target is "/1.xml" or "/a" or "/c" ? 100 : 0);
            return hit.Target == "/1.xml" ? Reply.Text(Map("urlset", "url", "/a", "/b"), "text/xml") : Reply.Links();
        });

        await CrawlAsync(Store.Memory, spider =>
        {
            (spider.Settings.KeepOrder, spider.Settings.HostConcurrency) = (true, 8);
            spider.Sitemap(Site.Url("/index.xml"), EmitPath);
        });

        Assert.Equal(["/a", "/b", "/c", "/d"], Written);
    }

    [Fact]
    public async Task What_a_callback_follows_stands_among_the_links_of_the_rules_as_on_the_page()
    {
        Site.OnOther(hit => hit.Target == "/" ? Reply.Links("/rule/1", "/followed", "/rule/2") : Reply.Links());

        await CrawlAsync(Store.Memory, spider =>
        {
            spider.Settings.KeepOrder = true;
            spider.Start(Site.Url(), page => page.FollowAll(["/unlinked", "/followed"], EmitPath));
            spider.Rule(spider.Links("/rule/"), EmitPath);
        });

        Assert.Equal(["/rule/1", "/followed", "/rule/2", "/unlinked"], Written);
    }

    private static string[] ShopInOrder() =>
    [
        .. Enumerable.Range(1, 7).SelectMany(list => (string[])[$"/list/{list}", $"/item/{list}a", .. list == 2 ? ["/item/shared"] : (string[])[], $"/item/{list}b"]),
        "/about",
    ];

    private void DeclareShop(Spider spider)
    {
        (spider.Settings.KeepOrder, spider.Settings.HostConcurrency) = (true, 8);
        spider.Start([Site.Url("/list/1"), Site.Url("/about")], EmitPath);
        // In another order than on the page, and found by another query.
        spider.Rule(spider.Links(restrictCss: "nav"), EmitPath, follow: true);
        spider.Rule(spider.Links("/(item|old)/"), EmitPath);
    }

    /// <summary>Seven lists with a pager of two numbers each way. The earlier a page stands, the later it answers.</summary>
    private void ServeShop() => Site.OnOther(async hit =>
    {
        var number = hit.Target.FirstOrDefault(char.IsAsciiDigit, '8') - '0';
        await Task.Delay((8 - number) * (hit.Target.EndsWith('b') ? 3 : 15));
        string[] items = [$"/item/{number}a", .. number switch { 2 => ["/old/2"], 3 => ["/item/shared"], _ => (string[])[] }, $"/item/{number}b"];
        var pager = Enumerable.Range(1, 7).Where(other => Math.Abs(other - number) is 1 or 2).Select(other => $"<a href=/list/{other}>{other}</a>");
        return hit.Target == "/old/2" ? Reply.Redirect("/item/shared")
            : hit.Target.StartsWith("/list/", StringComparison.Ordinal) ? Reply.Html($"{string.Concat(items.Select(item => $"<a href={item}>x</a>"))}<nav>{string.Concat(pager)}</nav>")
            : Reply.Links();
    });
}
