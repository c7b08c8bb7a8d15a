using ScriptCrawler.Spiders;
using static ScriptCrawler.Host.Tests.Jobs.Frontiers;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>A chain of redirects is one visit, on every frontier.</summary>
public sealed class RedirectContractTests(PostgresServer server) : StoreCrawlTest(server)
{
    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task Every_chain_may_pass_through_the_same_hop_though_it_is_a_page_too(Store store)
    {
        using var login = new TestSite("127.0.0.2");
        var (left, back) = (0, (string)null);
        login.On("/renew", _ => Interlocked.Exchange(ref back, null) is { } page ? Reply.Redirect(Site.Url(page)) : Reply.Links(Site.Url("/1")));
        Site.OnOther(hit =>
        {
            if (left-- > 0)
            {
                return hit.Target == "/9" ? Reply.Links() : Reply.Links($"/{hit.Target[1] - '0' + 1}");
            }
            (left, back) = (2, hit.Target);
            return Reply.Redirect(login.Url("/renew"));
        });

        await CrawlAsync(store, spider =>
        {
            spider.Settings.AllowPrivateAddresses = true;
            spider.Start(login.Url("/renew"), EmitPath);
            spider.Rule(spider.Links(), EmitPath, follow: true);
        });

        Assert.Equal([.. Enumerable.Range(1, 9).Select(number => $"/{number}"), "/renew"], Sorted);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task Links_that_lead_to_one_page_give_it_once_and_a_permanent_redirect_does_not_fetch_it_again(Store store)
    {
        Site["/"] = Reply.Links("/a", "/b", "/c", "/moved", "/other");
        (Site["/a"], Site["/b"], Site["/c"]) = (Reply.Redirect("/page"), Reply.Redirect("/page#top", 307), Reply.Redirect("/page", 301));
        (Site["/moved"], Site["/page"], Site["/other"]) = (Reply.Redirect("/other", 308), Reply.Links("/page"), Reply.Links());

        var stats = await CrawlAsync(store, spider =>
        {
            spider.Start(Site.Url());
            spider.Rule(spider.Links(), EmitPath, follow: true);
        });

        Assert.Equal(["/other", "/page"], Sorted);
        Assert.Single(Site.Pages, "/other");
        Assert.Equal((3, 4, 4), (stats.Pages, stats.Redirects, stats.Skipped["already seen"]));
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_start_a_request_with_state_and_one_for_another_callback_each_reach_the_page(Store store)
    {
        static void Plain(Response page) => page.Emit(new { value = $"plain {page.State<string>()}".Trim() });
        static void Other(Response page) => page.Emit(new { value = "other" });
        Site.OnOther(hit => hit.Target is "/" or "/page" ? Reply.Links() : Reply.Redirect("/page", 301));

        await CrawlAsync(store, spider =>
        {
            spider.Start([Site.Url("/start/1"), Site.Url("/start/2")], Plain);
            spider.Start(Site.Url(), page =>
            {
                page.Follow("/x", Plain, "x");
                page.Follow("/y", Plain, "y");
                page.FollowAll(["/z/1", "/z/2"], Other);
            });
        });

        Assert.Equal(["other", "plain", "plain", "plain x", "plain y"], Sorted);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_dead_product_that_redirects_to_its_category_does_not_cost_the_category(Store store)
    {
        (Site["/"], Site["/item/dead"], Site["/category"], Site["/item/1"]) = (Reply.Links("/item/dead"), Reply.Redirect("/category"), Reply.Links("/category"), Reply.Links());

        await CrawlAsync(store, spider =>
        {
            spider.Start(Site.Url());
            spider.Rule(spider.Links("/item/"), _ => { }, follow: true);
            spider.Rule(spider.Links("/category"), EmitPath);
        });

        Assert.Equal(["/category"], Written);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task With_one_request_at_a_time_a_chain_ends_before_the_next_begins_across_hosts_delays_and_retries(Store store)
    {
        using var stock = new TestSite("127.0.0.2");
        var chosen = "";
        Site.OnOther(hit => (chosen = hit.Target) is { } ? Reply.Redirect(stock.Url("/stock")) : null);
        stock["/robots.txt"] = Reply.Text("User-agent: *\nCrawl-delay: 0.05");
        stock.On("/stock", hit => hit.Attempt == 2 ? Reply.Empty(500) : Reply.Text(chosen));
        string[] stores = [.. Enumerable.Range(0, 6).Select(number => $"/store/{number}")];

        await CrawlAsync(store, spider =>
        {
            (spider.Settings.Concurrency, spider.Settings.AllowPrivateAddresses) = (1, true);
            spider.Start(stores.Select(Site.Url), page => page.Emit(new { value = page.Text }));
        });

        Assert.Equal(stores, Written);
    }

    [Theory, On(Store.Memory, Store.Sqlite), On(Store.PostgreSql)]
    public async Task With_one_request_at_a_time_to_a_host_its_chains_do_not_mix(Store store)
    {
        Site.OnOther(hit => hit.Target == "/stock" ? Reply.Text(hit.Header("Cookie")) : Reply.Redirect("/stock", 302, $"Set-Cookie: store={hit.Target[1..]}"));

        await CrawlAsync(store, spider =>
        {
            spider.Settings.HostConcurrency = 1;
            spider.Start(Enumerable.Range(0, 100).Select(number => new Request(Site.Url($"/{number}"), page => page.Emit(new { value = page.Text })) { Priority = number % 3 }));
        });

        Assert.Equal(Enumerable.Range(0, 100).Select(number => $"store={number}").Order(StringComparer.Ordinal), Sorted);
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_request_that_was_cut_off_after_it_reserved_its_page_still_has_it(Store store)
    {
        var page = Request("page");
        await using (var first = await OpenJobAsync(store))
        {
            Assert.True(await first.TryReserveAsync(await first.SeedAndClaimAsync(Request("a"), Request("b")), page));
        }
        await using var second = await OpenJobAsync(store);

        var (a, b) = (await second.ClaimAsync(), await second.ClaimAsync());

        Assert.Equal((false, true), (await second.TryReserveAsync(b, page), await second.TryReserveAsync(a, page)));
    }
}
