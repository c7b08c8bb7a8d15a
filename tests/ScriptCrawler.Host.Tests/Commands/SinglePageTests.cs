namespace ScriptCrawler.Host.Tests.Commands;

/// <summary>The <c>parse</c> and <c>fetch</c> commands.</summary>
public sealed class SinglePageTests : CommandTest
{
    public SinglePageTests()
    {
        Site["/"] = Reply.Links("/tea/1", "/tea/1#top", "/about");
        Site["/tea/1"] = Site["/about"] = Reply.Html("<h1>Green</h1>");
        Site["/feed.csv"] = Reply.Text("name,price\nBlack,4\n", "text/csv");
        Save("""
            Start(Arg("site") + "/");
            CsvFeed(Arg("site") + "/feed.csv", (page, row) => page.Emit(row));
            Rule(Links(allow: "/tea/"), Tea);
            OnRequest(request => request.Headers["X-Spider"] = "tea");
            Pipeline<Good>(good => good with { Name = good.Name.ToUpperInvariant() });
            Export("out.csv");
            record Good(string Name);
            void Tea(Response page) => page.Emit(new Good(page.Css("h1").Text()));
            void Broken(Response page) => throw new Exception("no luck");
            """);
    }

    [Fact]
    public async Task Parse_lists_the_requests_and_follows_none()
    {
        var errors = (await ParseAsync("/")).ExitsWith(0).Errors;
        Assert.Contains($"GET {Site.Url("/tea/1")} -> Tea", errors);
        Assert.Contains("0 items, 1 request", errors);
        Assert.Equal(["/"], Site.Pages);
    }

    [Fact]
    public async Task Parse_runs_pipelines_only_when_asked_and_never_writes_an_export()
    {
        Folder.Write("out.csv", "kept");
        Assert.Equal("{\"Name\":\"Green\"}\n", (await ParseAsync("/tea/1")).ExitsWith(0).Output);
        Assert.Equal("{\"Name\":\"GREEN\"}\n", (await ParseAsync("/tea/1", "--pipelines")).ExitsWith(0).Output);
        Assert.Equal("kept", Folder.Read("out.csv"));
    }

    [Fact]
    public async Task Parse_reads_a_feed() => Assert.Equal("Black", (string?)Assert.Single((await ParseAsync("/feed.csv")).ExitsWith(0).Items)["name"]);

    [Fact]
    public async Task Parse_names_the_callbacks_when_it_cannot_choose()
    {
        Assert.Contains("--callback: Tea, Broken", (await ParseAsync("/about")).ExitsWith(2).Errors);
        Assert.Contains("spider.csx(9): no luck", (await ParseAsync("/about", "--callback", "Broken")).ExitsWith(1).Errors);
    }

    [Fact]
    public async Task Fetch_goes_through_redirects_and_the_spiders_middleware_and_keeps_every_byte()
    {
        Site["/old"] = Reply.Redirect("/new");
        Site["/new"] = Reply.Text("é\e[0m\r\nend");
        Assert.Equal("é\e[0m\r\nend", (await RunAsync("fetch", Site.Url("/old"), "--spider", "spider", "-a", $"site={Site.Origin}")).ExitsWith(0).Output);
        Assert.Equal("tea", Site.Hits[^1].Header("X-Spider"));
    }

    [Fact]
    public async Task Fetch_fails_on_a_status_that_is_not_2xx() => Assert.Contains("404", (await RunAsync("fetch", Site.Url("/gone"))).ExitsWith(1).Errors);

    private Task<CommandProcess> ParseAsync(string path, params string[] options) => RunAsync(["parse", "spider", Site.Url(path), "-a", $"site={Site.Origin}", .. options]);
}
