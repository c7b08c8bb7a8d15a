namespace ScriptCrawler.Host.Tests.Diagnostics;

public sealed class FindingTests : ShopTest
{
    private const string Detail = "\nvoid Detail(Response page) => page.Emit(new { page.Url });";

    [Theory]
    [InlineData("""Start("SITE/list/1");""" + Detail, "noItems", "Start(url, Detail)")]
    [InlineData("""Start("SITE/list/1", page => Console.WriteLine(page.Url));""", "noItems", "never calls Emit")]
    [InlineData("""Start("SITE/list/1", page => page.FollowAll(page.Css("h2 a")));""" + Detail, "noItems", "6 pages went to no callback")]
    [InlineData("""AllowDomains("shop.example"); Start("SITE/list/1"); Rule(Links(), Detail);""" + Detail, "noItems", "AllowDomains(\"127.0.0.1\")")]
    [InlineData("""Start("SITE/list/1"); Rule(Links(allow: "^/book/"), Detail);""" + Detail, "noItems unmatchedRule", "/book/1\n")]
    [InlineData("""Start("SITE/list/1", Detail); Rule(Links(allow: "/list/"), Detail);""" + Detail, "unfollowedLinks", "1 more page with follow: true")]
    [InlineData("""Start("SITE/list/1", page => { page.Emit(new { page.Url }); page.Follow(page.Css("a.next")); });""", "unmatchedSelector", "it stops matching at .next")]
    [InlineData("""Start("SITE/app", page => page.Emit(new { title = page.Css("h1").Text() }));""", "emptyField needsRendering unmatchedSelector", "Settings.Render = true")]
    [InlineData("""XmlFeed("SITE/feed", "item", (page, item) => page.Emit(new { price = item.XPath("shop:price").Text() }));""", "emptyField unmatchedSelector", "prefix shop. This has 1 match")]
    public async Task A_mistake_in_the_crawl_is_explained(string script, string kinds, string advice)
    {
        Assert.Contains(advice, await CrawlAsync(script));
        Assert.Equal(kinds.Split(' '), Kinds);
    }

    [Theory]
    [InlineData("/table", """Css("table > tr")""", """Css("table > tbody > tr")""")]
    [InlineData("/list/1", """Css("book card")""", """Css(".book.card")""")]
    [InlineData("/list/1", """XPath("body/div")""", """XPath("//body/div")""")]
    [InlineData("/list/1", """XPath("article.book")""", """Css("article.book")""")]
    [InlineData("/api", """Css("books")""", "page.Json()")]
    public async Task A_loop_over_nothing_names_the_selector_its_line_and_its_cure(string page, string selector, string cure)
    {
        var summary = await CrawlAsync($$"""
            Start("SITE{{page}}", page =>
            {
                foreach (var row in page.{{selector}}) page.Emit(new { text = row.Text() });
            });
            """);

        Assert.Contains("(spider.csx, line 3)", summary);
        Assert.Contains(cure, summary);
        Assert.Equal(["noItems", "unmatchedSelector"], Kinds);
        var finding = Stats["findings"][1];
        Assert.Equal(("spider.csx", 3, Site.Url(page)), ((string)finding["file"], (int)finding["line"], (string)finding["url"]));
    }

    [Theory]
    [InlineData("""book.Css(".prise").Css("b").Text()""", "emptyField unmatchedSelector", """Css(".price")""")]
    [InlineData("""book.XPath("a").Text()""", "emptyField unmatchedSelector", """XPath(".//a")""")]
    [InlineData("""book.Css("b").Text()""", "sparseField", "value, in 1 of 6 items")]
    [InlineData("""book.Css("h2").Get()""", "htmlField", ".Text()")]
    [InlineData("""book.XPath("//h2").Text()""", "absolutePath", """XPath(".//h2")""")]
    [InlineData("""page.Css("h2").Text()""", "constantField", "the same in all 6 items: value = \"Book 1\"")]
    public async Task A_field_that_looks_wrong_is_explained(string value, string kinds, string advice)
    {
        var summary = await CrawlAsync($$"""Start("SITE/list/1", page => { foreach (var book in page.Css("article")) page.Emit(new { all = book.Text(), value = {{value}} }); });""");

        Assert.Contains(advice, summary);
        Assert.Equal(kinds.Split(' '), Kinds);
    }

    [Fact]
    public async Task A_heading_that_every_page_has_is_shown_as_plain_text()
    {
        var summary = await CrawlAsync("""Start("SITE/list/1"); Rule(Links(allow: "/book/"), page => page.Emit(new { title = page.Css("h1").Text() }), follow: false);""");

        Assert.Contains("the same in all 6 items: title = \"Shop[2J\"", summary);
        Assert.DoesNotContain('\e', summary + Stats["findings"][0]["message"]);
    }

    [Fact]
    public async Task Each_refusal_of_a_start_page_has_its_way_on()
    {
        (Site["/401"], Site["/403"], Site["/429"]) = (Reply.Empty(401), Reply.Empty(403), Reply.Empty(429));

        var summary = await CrawlAsync("""Start(["SITE/401", "SITE/403", "SITE/private", "SITE/429", "SITE/404"], Detail);""" + Detail, "-s", "Retries=0");

        Assert.Equal(["HTTP 401", "HTTP 403", "HTTP 429", "robots.txt"], Stats["findings"].AsArray().Select(finding => (string)finding["subject"]).Order(StringComparer.Ordinal));
        Assert.All(["sign in", "Settings.UserAgent", "-s Delay=", "owner's consent"], advice => Assert.Contains(advice, summary));
    }

    [Fact]
    public async Task Every_request_whose_callback_is_gone_is_listed()
    {
        const string Script = """Start("SITE/list/1", page => page.FollowAll(Enumerable.Range(1, 12).Select(n => $"/book/{n}"), Detail));""" + Detail;
        await CrawlAsync(Script, "--job", "job", "-s", "MaxPages=1");

        var summary = await CrawlAsync(Script.Replace("Detail", "Renamed"), "--job", "job");

        var kept = Stats["keptRequests"].AsArray();
        Assert.Equal(Enumerable.Range(1, 12).Select(book => Site.Url($"/book/{book}")).Order(), kept.Select(request => (string)request["url"]).Order());
        Assert.Contains($"12 requests whose callback is gone: Detail\n           {kept[0]["url"]}\n", summary);
        Assert.Contains("and 2 more; --stats lists them all", summary);
        Assert.Empty(Kinds);
    }

    [Fact]
    public async Task After_a_reload_the_findings_are_about_the_new_version()
    {
        var released = new TaskCompletionSource();
        Site.On("/held", async _ =>
        {
            await released.Task;
            return Reply.Html("<h2>Held</h2>");
        });
        const string Script = """
            Start(["SITE/list/1", "SITE/list/2", "SITE/held"], Page);
            void Page(Response page) { foreach (var book in page.Css("article, body > h2")) page.Emit(new { title = book.XPath("//h2").Get() }); }
            """;
        Save(Script);
        using var run = CommandProcess.Start(Folder, "run", "spider.csx", "--watch", "--stats", "stats.json", "-s", "Timeout=1h");
        await Eventually.True(() => run.Output.Count('\n') == 12 && run.Errors.Contains("Watching"));

        Save(Script.Replace("""XPath("//h2").Get()""", "Text()"));
        await Eventually.True(() => run.Errors.Contains("Reloaded"));
        released.SetResult();

        Assert.Equal("Held", (string)(await run.FinishAsync()).ExitsWith(0).Items[^1]["title"]);
        Assert.Empty(Kinds);
    }
}
