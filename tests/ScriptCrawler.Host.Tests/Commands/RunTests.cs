using System.Text.Json.Nodes;

namespace ScriptCrawler.Host.Tests.Commands;

public sealed class RunTests : CommandTest
{
    private const string Titles = """
        Start("SITE/", Page);
        Rule(Links(), Page, follow: true);
        void Page(Response page) => page.Emit(new { title = page.Css("h1").Text() });
        """;

    public RunTests() => (Site["/"], Site["/a"]) = (Reply.Html("<h1>Home</h1><a href=/a>a</a><a href=/broken>b</a>"), Reply.Html("<h1>Café \e[31m</h1>"));

    [Fact]
    public async Task An_async_lambda_that_the_top_level_does_not_await_is_a_script_error_and_the_crawl_goes_on()
    {
        Save("""
            new List<int> { 1 }.ForEach(async _ => await Task.FromException(new FormatException("stray")));
            await Task.Delay(300);

            """ + Titles);

        using var run = (await RunAsync("run", "spider")).ExitsWith(1);

        Assert.Equal(2, run.Items.Count);
        Assert.Contains("an async lambda that nothing awaits", run.Errors);
    }

    [Fact]
    public async Task Items_go_to_standard_output_and_a_broken_link_does_not_fail_the_run()
    {
        Save(Titles + "Rule(Links(allow: \"never\"), name: \"idle\");", "spiders/titles.csx");

        using var run = (await RunAsync("run", "titles", "--stats", "out/stats.json")).ExitsWith(0);

        Assert.Equal(["Home", "Café \e[31m"], run.Items.Select(item => (string)item["title"]));
        Assert.DoesNotContain('\e', run.Output + run.Errors);
        Assert.Contains("3 (200: 2, 404: 1)", run.Errors);
        Assert.Contains("matched no link: idle", run.Errors);
        var stats = JsonNode.Parse(Folder.Read("out/stats.json"));
        Assert.Equal((3, 2, 1), ((int)stats["pages"], (int)stats["items"], (int)stats["failures"]["HTTP 404"]["count"]));
        Assert.Contains(Site.Url("/broken"), (string)stats["failures"]["HTTP 404"]["example"]);
    }

    [Fact]
    public async Task The_command_line_outputs_take_the_place_of_Export_and_quiet_says_nothing()
    {
        Save(Titles + "Export(\"own.jsonl\");");

        using var named = (await RunAsync("run", "spider", "-O", "a.json", "-o", "b.jsonl", "--quiet")).ExitsWith(0);
        Assert.False(File.Exists(Folder["own.jsonl"]));
        using var unnamed = (await RunAsync("run", "spider")).ExitsWith(0);

        Assert.Equal("", named.Output + named.Errors + unnamed.Output);
        Assert.Equal(2, JsonNode.Parse(Folder.Read("a.json")).AsArray().Count);
        Assert.Equal(Folder.Read("b.jsonl"), Folder.Read("own.jsonl"));
    }

    [Fact]
    public async Task A_setting_on_the_command_line_wins_and_a_callback_may_read_an_argument()
    {
        Save("""
            Settings.UserAgent = "script";
            Start("SITE/", page => page.Emit(new { late = Arg("late"), half = 0.5.ToString() }));
            """);

        using var run = await new CommandProcess(
            Folder.Path, ["run", "spider", "-s", "useragent=typed", "-a", "late=@x"], new Dictionary<string, string> { ["LC_ALL"] = "de_DE.UTF-8" }).FinishAsync();

        Assert.Equal("""{"late":"@x","half":"0.5"}""", run.ExitsWith(0).Output.Trim());
        Assert.Equal("typed", Site.Hits[^1].Header("User-Agent"));
    }

    [Fact]
    public async Task An_exception_shows_the_line_and_the_page_and_none_of_the_host()
    {
        Save("""
            Start("SITE/", Page);
            void Page(Response page) => page.Follow("/a", Detail);
            void Detail(Response page) => page.XPath("//div[");
            """);

        using var run = (await RunAsync("run", "spider")).ExitsWith(1);

        Assert.Contains("spider.csx(3): ", run.Errors);
        Assert.Contains($"on {Site.Url("/a")}", run.Errors);
        Assert.DoesNotContain("ScriptCrawler.", run.Errors);
    }

    [Theory]
    [InlineData("Start(\"SITE/broken\");", 1)]
    [InlineData("Start(", 2)]
    [InlineData("Name = \"nothing to start from\";", 1)]
    [InlineData("throw new Exception(\"top level\");", 1)]
    public async Task A_run_that_gets_nowhere_leaves_the_old_output(string script, int status)
    {
        Save(script);
        Folder.Write("old.csv", "kept");

        using var run = (await RunAsync("run", "spider", "-O", "old.csv")).ExitsWith(status);

        Assert.Equal("kept", Folder.Read("old.csv"));
        Assert.Equal(2, Directory.GetFiles(Folder.Path).Length);
    }

    [Theory]
    [InlineData("run spidre", "Did you mean spider?")]
    [InlineData("rnu spider", "Did you mean run?")]
    [InlineData("spider.csx", "scriptcrawl run spider.csx")]
    [InlineData("run", "scriptcrawl run --help")]
    [InlineData("run spider --stat x", "Did you mean --stats?")]
    [InlineData("run spider -a unread=1", "does not read the argument -a unread")]
    [InlineData("run spider -a novalue", "NAME=VALUE")]
    [InlineData("run spider -s Dealy=1", "Did you mean Delay?")]
    [InlineData("run spider -O items.doc", ".doc")]
    [InlineData("run spider -s Mirror=nowhere", "nowhere")]
    public async Task Wrong_usage_exits_with_2_before_any_request(string arguments, string expected)
    {
        Save(Titles);

        using var run = (await RunAsync(arguments.Split(' '))).ExitsWith(2);

        Assert.Contains(expected, run.Errors);
        Assert.Empty(Site.Hits);
    }

    [Fact]
    public async Task The_first_line_names_the_mirror_even_if_the_script_logs_first()
    {
        Folder.Write("saved/shop.test/index.html", "<h1>Saved</h1>");
        Save("Log.LogInformation(\"hello\"); Settings.Mirror = Beside(\"saved\"); Start(\"http://shop.test/\");");

        using var run = (await RunAsync("run", "spider")).ExitsWith(0);

        Assert.StartsWith("spider: reading pages from the mirror in saved, not from the network\nhello\n", run.Errors);
    }

    [Fact]
    public async Task Check_reports_every_spider_and_makes_no_request()
    {
        Save(Titles, "good.csx");
        Save("Start(Arg(\"url\"));", "needy.csx");
        Save("Start(\"SITE/\");\nRule(Links(restrictCss: \"a[\"));", "bad.csx");

        using var run = (await RunAsync("check", "bad", "good", "needy")).ExitsWith(2);

        Assert.Contains("bad.csx(2)", run.Errors);
        Assert.Contains("good: ok", run.Output);
        Assert.Contains("-a url=", run.Output);
        Assert.Empty(Site.Hits);
    }

    [Fact]
    public async Task Help_has_examples_and_version_has_a_number()
    {
        using var help = (await RunAsync("run", "--help")).ExitsWith(0);
        using var version = (await RunAsync("--version")).ExitsWith(0);

        Assert.Contains("scriptcrawl run spiders/ftn.csx -O ftn.csv", help.Output);
        Assert.Matches(@"^\d+\.\d+\.\d+\s*$", version.Output);
    }
}
