namespace ScriptCrawler.Host.Tests.Commands;

/// <summary>The site lets /1 and /2 through and holds /3, so that each save meets a crawl with pages done, in flight and queued.</summary>
public sealed class WatchTests : CommandTest
{
    private static readonly string[] AllPages = ["/1", "/2", "/3", "/4", "/5"];
    private readonly TaskCompletionSource released = new();
    private CommandProcess run;

    public WatchTests()
    {
        Site["/"] = Reply.Links(AllPages) with { Headers = ["Content-Type: text/html", "Set-Cookie: session=1"] };
        Site.OnOther(async hit =>
        {
            await (hit.Target == "/3" ? released.Task : Task.CompletedTask);
            return Reply.Links();
        });
    }

    [Fact]
    public async Task Queued_requests_find_their_rule_after_a_reorder_and_new_starts_are_fetched()
    {
        await StartAsync("""
            Start("SITE/");
            Rule(Links(allow: "/[1-4]$"), page => page.Emit(new { page.Url, by = "old" }));
            Rule(Links(allow: "/5$"), Last);
            void Last(Response page) => page.Emit(new { page.Url, by = "old last" });
            """);

        await ReloadAsync("""
            Start(["SITE/", "SITE/new"]);
            Rule(Links(allow: "/5$"), Last);
            Rule(Links(allow: "/[1234]$"), page => page.Emit(new { page.Url, by = "new" }));
            void Last(Response page) => page.Emit(new { page.Url, by = "new last" });
            """);
        await FinishAsync();

        Assert.Equal(["old", "old", "new", "new", "new last"], run.Items.Select(item => (string)item["by"]));
        Assert.Equal(["/", .. AllPages, "/new"], Site.Pages);
        Assert.Equal("session=1", Site.Hits[^1].Header("Cookie"));
    }

    [Theory]
    [InlineData("Start(", "spider.csx(")]
    [InlineData("throw new Exception(\"at the top\");", "at the top")]
    [InlineData("OnOpen(void () => throw new Exception(\"when opening\"));", "when opening")]
    [InlineData("Settings.Mirror = \"nowhere\";", "nowhere")]
    public async Task A_bad_version_leaves_the_old_one_running_and_its_file_whole(string mistake, string message)
    {
        const string Script = """
            Start("SITE/");
            Rule(Links(), page => page.Emit(new { page.Url }));
            var file = new StreamWriter("pages.txt");
            Rule(Links(allow: "none"));
            StreamWriter opened = null;
            OnOpen(() => opened = File.CreateText("opened.txt"));
            Pipeline<dynamic>(item => { file.WriteLine(item.Url); opened.WriteLine(item.Url); return item; });
            OnClose(stats => { file.Flush(); opened.Dispose(); });

            """;
        await StartAsync(Script);

        await ReloadAsync(Script + mistake, "last good version");
        await FinishAsync();

        Assert.Contains(message, run.Errors);
        Assert.Equal(AllPages.Select(Site.Url), File.ReadAllLines(Folder["pages.txt"]));
        Assert.Equal(AllPages.Select(Site.Url), File.ReadAllLines(Folder["opened.txt"]));
    }

    [Theory]
    [InlineData("Pipeline(new Lines());")]
    [InlineData("var lines = new Lines(); lines.Open(); Pipeline<Page>(lines.Process); OnClose(_ => lines.Close());")]
    public async Task A_pipeline_that_opened_a_file_keeps_what_it_wrote_and_has_one_header(string declaration)
    {
        var script = $$"""
            Start("SITE/");
            Rule(Links(), page => page.Emit(new Page(page.Url[^1..])));
            {{declaration}}
            record Page(string Number);
            class Lines : ItemPipeline<Page>
            {
                StreamWriter file;
                public override void Open() { file = new StreamWriter("lines.txt", false, Encoding.UTF8); file.WriteLine("header"); }
                public override Page Process(Page page) { file.WriteLine("old " + page.Number); return page; }
                public override void Close() => file.Dispose();
            }
            """;
        await StartAsync(script);

        await ReloadAsync(script.Replace("old ", "new "));
        await FinishAsync();

        Assert.Equal("header\nold 1\nold 2\nnew 3\nnew 4\nnew 5\n", Folder.Read("lines.txt"));
        Assert.Equal(["lines.txt", "spider.csx"], Directory.GetFiles(Folder.Path).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("static class Out { public static StreamWriter File = new(\"pages.txt\"); }", "// saved")]
    [InlineData("static class Out { public static StreamWriter File = new(System.IO.File.Create(\"pages.txt\")); }", "// saved")]
    [InlineData("var Out = new { File = new StreamWriter(\"pages.txt\") };", "Out.File.Write(new string('x', 3000)); throw new Exception();")]
    [InlineData("var Out = (File: new StreamWriter(\"pages.txt\"), Count: 0);", "OnOpen(void () => throw new Exception());")]
    public async Task A_file_in_a_static_field_or_a_wrapper_is_kept(string declaration, string edit)
    {
        var script = $$"""
            {{declaration}}
            Start("SITE/");
            Rule(Links(), page => { Out.File.WriteLine(page.Url); page.Emit(new { page.Url }); });
            OnClose(_ => Out.File.Dispose());

            """;
        await StartAsync(script);

        await ReloadAsync(script + edit, edit.Contains("throw") ? "last good version" : "Reloaded");
        await FinishAsync();

        Assert.Equal(AllPages.Select(Site.Url), File.ReadAllLines(Folder["pages.txt"]));
    }

    [Theory]
    [InlineData("own.json", "// saved")]
    [InlineData("own.json", "OnOpen(void () => throw new Exception());")]
    [InlineData("own.jsonl", "OnOpen(void () => throw new Exception());")]
    [InlineData("own.csv", "OnOpen(void () => throw new Exception());")]
    public async Task An_exporter_in_a_pipeline_goes_on_in_one_valid_file(string name, string edit)
    {
        var script = $$"""
            Start("SITE/");
            Rule(Links(), page => page.Emit(new { page.Url }));
            var exporter = Exporters.Create("{{name}}");
            OnOpen(exporter.StartAsync);
            Pipeline<object>(async item => { await exporter.WriteAsync(item); return item; });
            OnClose(_ => exporter.FinishAsync());
            """;
        await StartAsync(script);

        await ReloadAsync(script + edit, edit.Contains("throw") ? "last good version" : "Reloaded");
        await FinishAsync();

        Assert.Equal(5, name == "own.json"
            ? System.Text.Json.Nodes.JsonNode.Parse(Folder.Read(name)).AsArray().Count
            : File.ReadLines(Folder[name]).Count(line => line.Contains(Site.Origin)));
        Assert.Equal([name, "spider.csx"], Directory.GetFiles(Folder.Path).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task Requests_whose_callback_is_gone_are_kept_until_it_is_back()
    {
        const string Script = """
            Start("SITE/", page => page.FollowAll(page.Css("a"), Detail));
            void Detail(Response page) => page.Emit(new { page.Url });
            """;
        await StartAsync(Script);

        await ReloadAsync(Script.Replace("Detail", "Renamed"));
        released.SetResult();
        await Eventually.True(() => run.Errors.Contains("Only the 3 kept requests are left"));
        await ReloadAsync(Script);
        await FinishAsync();

        Assert.Contains("no longer has its callback, Detail", run.Errors);
        Assert.Equal(AllPages.Select(Site.Url), run.Items.Select(item => (string)item["Url"]).Order());
        Assert.Equal(["/", .. AllPages], Site.Pages.Order());
    }

    private async Task StartAsync(string script)
    {
        Save(script);
        run = CommandProcess.Start(Folder, "run", "spider", "--watch", "-s", "Concurrency=1", "-s", "Timeout=1h");
        await Eventually.True(() => (Site.Pages.Contains("/3") && run.Output.Count('\n') == 2) || run.HasExited);
    }

    private async Task ReloadAsync(string script, string expected = "Reloaded spider.csx")
    {
        var before = run.Errors.Length;
        Save(script);
        await Eventually.True(() => run.Errors[before..].Contains(expected) || run.HasExited);
    }

    private async Task FinishAsync()
    {
        released.TrySetResult();
        (await run.FinishAsync()).ExitsWith(0).Dispose();
    }
}
