namespace ScriptCrawler.Host.Tests.History;

/// <summary>An item is gone only if the crawl was complete where it used to be found.</summary>
public sealed class GoneItemTests : HistoryTest
{
    private static readonly string[] Ways = ["500", "404", "hangup", "throw", "robots", "offsite", "no key"];

    public static IEnumerable<object[]> Failures => Ways.SelectMany(how => new object[][] { ["/b", how], ["/b/1", how] });

    [Theory, MemberData(nameof(Failures))]
    public async Task A_failure_protects_what_is_behind_it_for_as_long_as_it_lasts_and_nothing_else(string page, string how)
    {
        TwoCategories();
        await RunAsync(Scoped);
        Page("/a", "/a/1");
        Break(page, how);

        Assert.Equal(["gone a2"], await RunAsync(Scoped));
        Assert.Equal(1, Update.Counts.Unchecked);
        Assert.Empty(await RunAsync(Scoped));
        TwoCategories();
        Assert.Equal(["new a2"], await RunAsync(Scoped));

        void Scoped(Spiders.Spider spider)
        {
            spider.AllowDomains("127.0.0.1");
            spider.Start(Site.Url(), Read);
        }
    }

    [Fact]
    public async Task What_went_during_a_failure_is_gone_once_the_page_is_back()
    {
        TwoCategories();
        await RunAsync();
        Break("/b", "500");
        await RunAsync();
        Page("/b");

        Assert.Equal(["gone b1"], await RunAsync());
    }

    [Fact]
    public async Task A_failed_page_of_one_item_and_broken_links_do_not_protect_their_neighbours()
    {
        Page("/", "/1", "/2", "/3", "/always-500");
        Array.ForEach(["1", "2", "3", "4"], id => Page($"/{id}", id, "/"));
        Break("/always-500", "500");
        await RunAsync();
        Page("/", "/1", "/3", "/4", "/always-500", "/new-404");
        Break("/3", "500");

        Assert.Equal(["gone 2", "new 4"], await RunAsync());
    }

    [Fact]
    public async Task Any_of_the_pages_that_led_to_an_item_or_had_it_protects_it()
    {
        Page("/", "/a", "/b", "/c");
        Page("/a", "/detail", "row");
        Page("/b", "/detail", "row");
        Page("/c", "other");
        Page("/detail", "linked");
        await RunAsync();
        Break("/b", "500");
        await RunAsync();
        Page("/a");

        Assert.Empty(await RunAsync());
        Assert.Equal(2, Update.Counts.Unchecked);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_item_that_new_ones_may_have_pushed_onto_a_failed_page_is_not_gone(bool hasDetailPages)
    {
        Array.ForEach([.. "abcdefxy".Select(id => $"{id}")], id => Page($"/{id}", id));
        List("ab", "cd", "ef");
        await RunAsync();
        List("xy", "ab", "cd");
        Break("/3", "500");

        Assert.Equal(["new x", "new y"], await RunAsync());
        Assert.Empty(await RunAsync());
        List("xy", "ab", "cef");
        Assert.Equal(["gone d"], await RunAsync());

        void List(params string[] pages)
        {
            foreach (var (place, ids) in pages.Index())
            {
                Page(place == 0 ? "/" : $"/{place + 1}", [.. ids.Select(id => hasDetailPages ? $"/{id}" : $"{id}"), .. place < 2 ? [$"/{place + 2}"] : Array.Empty<string>()]);
            }
        }
    }

    [Fact]
    public async Task An_item_that_left_a_page_which_gained_nothing_is_gone_though_the_next_page_fails()
    {
        Page("/", "a", "b", "/2");
        Page("/2", "c", "d");
        await RunAsync();
        Page("/", "a", "/2");
        Break("/2", "500");

        Assert.Equal(["gone b"], await RunAsync());
    }

    [Fact]
    public async Task A_next_page_whose_address_differs_each_time_is_still_known_to_have_failed()
    {
        Page("/", "a", "/after-1");
        Page("/after-1", "b");
        await RunAsync();
        Page("/", "a", "/after-2");
        Break("/after-2", "500");

        Assert.Empty(await RunAsync());
        Assert.Empty(await RunAsync());
        Page("/after-2", "c");
        Assert.Equal(["gone b", "new c"], await RunAsync());
    }

    [Fact]
    public async Task A_page_that_fails_behind_a_redirect_protects_its_items()
    {
        Page("/", "/old", "/also-old", "a");
        Site["/old"] = Site["/also-old"] = Reply.Redirect("/new", 301);
        Page("/new", "b");
        await RunAsync();
        Page("/new", "throw");
        Assert.Empty(await RunAsync());
        Break("/new", "500");
        Assert.Empty(await RunAsync());
        Page("/new");

        Assert.Equal(["gone b"], await RunAsync());
    }

    [Theory]
    [InlineData("MaxPages")]
    [InlineData("MaxItems")]
    [InlineData("MaxDepth")]
    [InlineData("Stop")]
    public async Task A_limit_makes_nothing_gone_and_leaves_the_links_that_a_later_failure_needs(string limit)
    {
        TwoCategories();
        await RunAsync();

        Assert.Empty(await RunAsync(spider =>
        {
            (spider.Settings.MaxPages, spider.Settings.MaxItems, spider.Settings.MaxDepth) = (Is("MaxPages", 3), Is("MaxItems", 1), Is("MaxDepth", 1));
            spider.Start(Site.Url(), page =>
            {
                Read(page);
                if (limit == "Stop")
                {
                    spider.Stop();
                }
            });
        }));
        Assert.InRange(Update.Counts.Unchecked, 2, 3);
        Page("/a", "/a/1");
        Break("/b", "500");
        Assert.Equal(["gone a2"], await RunAsync());

        int? Is(string name, int value) => limit == name ? value : null;
    }

    [Fact]
    public async Task A_spider_that_always_has_MaxDepth_still_loses_the_items_of_its_deepest_pages()
    {
        Page("/", "/1");
        Page("/1", "a", "b", "/too-deep");
        await RunAsync(Shallow);
        Page("/1", "a", "/too-deep");

        Assert.Equal(["gone b"], await RunAsync(Shallow));

        void Shallow(Spiders.Spider spider)
        {
            spider.Settings.MaxDepth = 1;
            spider.Start(Site.Url(), Read);
        }
    }

    [Fact]
    public async Task Pages_that_a_sitemap_calls_too_old_are_not_gone()
    {
        Site["/sitemap.xml"] = Reply.Text(
            $"<urlset><url><loc>{Site.Url("/a")}</loc><lastmod>2020-01-01</lastmod></url><url><loc>{Site.Url("/b")}</loc></url></urlset>", "application/xml");
        Page("/a", "a");
        Page("/b", "b");
        await RunAsync(spider => spider.Sitemap(Site.Url("/sitemap.xml"), Read));

        for (var again = 0; again < 2; again++)
        {
            Assert.Empty(await RunAsync(spider => spider.Sitemap(Site.Url("/sitemap.xml"), Read, since: new DateTime(2021, 1, 1))));
            Assert.Equal(1, Update.Counts.Unchecked);
        }
    }

    [Fact]
    public async Task The_entries_that_a_broken_feed_did_not_get_to_are_not_gone()
    {
        var entries = string.Concat(Enumerable.Range(0, 1200).Select(number => $"<item>{number}</item>"));
        await RunFeedAsync($"<feed>{entries}<item>last</item></feed>");

        Assert.Empty(await RunFeedAsync($"<feed>{entries[..(entries.Length / 2)]}"));
        Assert.Equal(["gone last"], await RunFeedAsync($"<feed>{entries}</feed>"));

        Task<string[]> RunFeedAsync(string xml)
        {
            Site["/feed"] = Reply.Text(xml, "application/xml");
            return RunAsync(spider => spider.XmlFeed(Site.Url("/feed"), "item", (page, entry) => page.Emit(new { id = entry.Text() })));
        }
    }

    [Fact]
    public async Task Rules_note_the_links_that_were_already_queued_too()
    {
        Page("/", "/a", "/b");
        Page("/a", "/detail");
        Page("/b", "/detail");
        Page("/detail", "d");
        await RunAsync(ByRules);
        Page("/a");
        Break("/b", "500");
        Assert.Empty(await RunAsync(ByRules));
        Page("/b");

        Assert.Equal(["gone d"], await RunAsync(ByRules));

        void ByRules(Spiders.Spider spider)
        {
            spider.Start(Site.Url());
            spider.Rule(spider.Links(allow: "detail"), Read);
            spider.Rule(spider.Links());
        }
    }

    private void TwoCategories()
    {
        Site["/robots.txt"] = Reply.Empty(404);
        Page("/", "/a", "/b");
        Page("/a", "/a/1", "/a/2");
        Page("/b", "/b/1");
        Page("/a/1", "a1");
        Page("/a/2", "a2");
        Page("/b/1", "b1");
    }

    private void Break(string page, string how) => Site[how == "robots" ? "/robots.txt" : page] = how switch
    {
        "hangup" => Reply.Hangup,
        "throw" => Reply.Html("<li>throw</li>"),
        "no key" => Reply.Html("<li></li>"),
        "robots" => Reply.Text($"User-agent: *\nDisallow: {page}"),
        "offsite" => Reply.Redirect("http://elsewhere.invalid/"),
        _ => Reply.Empty(int.Parse(how, System.Globalization.CultureInfo.InvariantCulture)),
    };
}
