using ScriptCrawler.Host.Tests.Examples;

namespace ScriptCrawler.Host.Tests.Diagnostics;

public sealed class HealthyRunTests : ShopTest
{
    private const string Books = """
        Start("SITE/list/1");
        Rule(Links(allow: "/list/"));
        Rule(Links(allow: "/book/"), page => page.Emit(new
        {
            title = page.Css("main h1").Text(),
            titleHtml = page.Css("main h1").Get(),
            onSale = page.Css(".sale").Count > 0,
            kind = "book",
            day = DateTime.UnixEpoch.ToString("d"),
            page.Status,
        }));
        """;

    /// <summary>All but those that need a site or a browser, which have tests of their own below.</summary>
    public static TheoryData<string> Examples => new(Directory.GetFiles(Repository.PathOf("spiders"), "*.csx")
        .Select(path => Path.GetFileNameWithoutExtension(path)).Except(["site", "rendered"]).Append("plugin/words"));

    [Theory]
    [MemberData(nameof(Examples))]
    public Task An_example_has_no_findings(string spider) => AssertHealthyAsync(spider);

    [FactNeeding(Need.Chromium)]
    public Task The_rendered_example_has_no_findings() => AssertHealthyAsync("rendered");

    [FactNeeding(Need.PythonManual)]
    public async Task A_crawl_of_the_Python_manual_has_no_findings()
    {
        Site.OnOther(hit => Machine.PythonManual + hit.Target.Split('?')[0] is var file && File.Exists(file)
            ? Reply.Bytes(File.ReadAllBytes(file), file.EndsWith(".html", StringComparison.Ordinal) ? "text/html" : "text/plain")
            : Reply.Empty(404));

        await AssertHealthyAsync("site", "-a", $"url={Site.Url("/index.html")}", "-O", "pages.jsonl");

        Assert.InRange((int)Stats["items"], 400, 1000);
    }

    [Theory]
    [InlineData(Books, 21)]
    [InlineData("""Start("SITE/list/1"); Rule(Links());""", 21)]
    [InlineData("""Start("SITE/list/1", page => File.WriteAllText("page.txt", page.Text));""", 1)]
    [InlineData("""Start("SITE/list/1"); Rule(Links(allow: "/list/"), page => page.Emit(new { page.Url }), follow: false);""", 2)]
    [InlineData("""Start("SITE/list/3", page => { foreach (var book in page.Css("article")) page.Emit(new { shop = book.XPath("//h1").Text(), all = book.Text() }); page.Follow(page.Css(".next a")); });""", 1)]
    public async Task What_is_done_on_purpose_is_no_finding(string script, int pages)
    {
        await CrawlAsync(script);

        Assert.Equal(pages, (int)Stats["pages"]);
        Assert.Empty(Kinds);
    }

    [Fact]
    public async Task Reading_a_page_with_no_selector_blames_no_selector_for_empty_fields()
    {
        await CrawlAsync("""
            Start("SITE/book/1");
            Rule(Links(), page => page.Emit(new { page.Article().Author, next = page.NextPage(), things = page.Structured(), data = page.ScriptData("shop") }), follow: true);
            """);
        var ownSpider = Kinds;
        using var run = await Example.RunAsync(Folder, "site", "-a", $"url={Site.Url("/book/1")}", "-a", "format=article", "--stats", "stats.json");

        run.ExitsWith(0);
        Assert.Equal(["emptyField"], ownSpider.Distinct());
        Assert.Equal(["emptyField"], Kinds.Distinct());
    }

    [Fact]
    public async Task A_job_that_is_cut_short_resumed_and_run_again_has_no_findings()
    {
        foreach (var limit in new[] { "1", "8", "none", "none" })
        {
            await CrawlAsync(Books, "--job", "job", "-s", $"MaxPages={limit}", "-O", "books.jsonl");
            Assert.Empty(Kinds);
        }

        Assert.Equal((0, 18), ((int)Stats["pages"], File.ReadAllLines(Folder["books.jsonl"]).Length));
    }

    [Fact]
    public async Task A_healthy_run_prints_no_finding_and_loads_nothing_to_look_for_a_cure()
    {
        Save("""
            Start("SITE/list/1", page => page.Emit(new { title = page.Css("h1").Text(), errors = page.Css(".error").Count }));
            AppDomain.CurrentDomain.ProcessExit += (_, _) => File.WriteAllLines("loaded", AppDomain.CurrentDomain.GetAssemblies().Select(a => a.FullName));
            """);
        using var compiled = await RunAsync("check", "spider.csx");

        using var run = (await RunAsync("run", "spider.csx", "-O", "books.jsonl")).ExitsWith(0);

        Assert.Equal(["spider:", "spider:", "pages", "items"], run.Errors.Trim().Split('\n').Select(line => line.Trim().Split(' ')[0]).Where(word => !char.IsDigit(word[0])));
        Assert.DoesNotContain("System.Text.RegularExpressions", Folder.Read("loaded"));
    }

    private async Task AssertHealthyAsync(string spider, params string[] options)
    {
        using var run = (await Example.RunAsync(Folder, spider, ["--stats", "stats.json", .. options])).ExitsWith(0);

        Assert.NotEqual(0, (int)Stats["items"]);
        Assert.Equal("[]", Stats["findings"].ToJsonString());
    }
}
