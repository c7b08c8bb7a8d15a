namespace ScriptCrawler.Host.Tests.Toolbox;

public sealed class OutputCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly TestSite site = new();

    public OutputCommandTests()
    {
        site["/"] = Reply.Html("<h1>=笑</h1>");
        folder.Write("s.csx", """
            Start(Arg("url"), Read);
            void Read(Response page)
            {
                page.Emit(new { title = page.Css("h1::text"), n = -1 });
                page.FollowAll(page.Css("a"), Read);
            }
            """);
    }

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Two_runs_leave_one_valid_file_in_each_format()
    {
        for (var time = 0; time < 2; time++)
        {
            using var run = await Start("/", "-o", "a.csv", "-o", "a.json", "-o", "a.xml", "-o", "a.xlsx", "-o", "a.db", "-O", "a.jsonl").FinishAsync();
            run.ExitsWith(0);
        }
        Assert.Equal("title,n\r\n'=笑,-1\r\n'=笑,-1\r\n", folder.Read("a.csv"));
        Assert.Equal("{\"title\":\"=笑\",\"n\":-1}\n", folder.Read("a.jsonl"));
        Assert.Equal(2, System.Text.Json.Nodes.JsonNode.Parse(folder.Read("a.json")).AsArray().Count);
        Assert.Equal(2, System.Xml.Linq.XElement.Load(folder["a.xml"]).Elements().Count());
        Assert.Equal(7, Directory.GetFiles(folder.Path).Length);
    }

    [Fact]
    public async Task The_old_file_stays_when_no_start_request_succeeds()
    {
        folder.Write("a.csv", "old");
        using var run = await Start("/missing", "-O", "a.csv").FinishAsync();
        run.ExitsWith(1);
        Assert.Equal("old", folder.Read("a.csv"));
        Assert.Equal(2, Directory.GetFiles(folder.Path).Length);
    }

    [Fact]
    public async Task A_path_that_cannot_be_written_is_found_before_the_first_request()
    {
        using var run = await Start("/", "-O", "s.csx/a.csv").FinishAsync();
        Assert.Contains("Cannot write s.csx/a.csv", run.ExitsWith(1).Errors);
        Assert.Empty(site.Hits);
    }

    [Fact]
    public async Task An_edited_file_is_added_to_in_its_own_way_or_refused_before_the_first_request()
    {
        folder.Write("a.csv", "N;Title\n2;Ada\n\nChecked;\n");
        folder.Write("b.csv", "n,title\n2,Ada\n=SUM(A2:A2),\n");
        using var refused = await Start("/", "-o", "a.csv", "-o", "b.csv").FinishAsync();
        Assert.Contains("Cannot add to b.csv: its line 3", refused.ExitsWith(1).Errors);
        Assert.Empty(site.Hits);

        using var run = await Start("/", "-o", "a.csv").FinishAsync();

        Assert.Contains("a.csv: the new rows were put above what was line 4", run.ExitsWith(0).Errors);
        Assert.Equal("N;Title\n2;Ada\n-1;'=笑\n\nChecked;\n", folder.Read("a.csv"));
    }

    [Fact]
    public async Task A_killed_run_leaves_the_old_file_and_its_own_items()
    {
        site["/first"] = Reply.Links("/stall");
        site["/stall"] = Reply.Stall;
        folder.Write("a.json", "[]");
        using var run = Start("/first", "-O", "a.json");
        await Eventually.True(() => run.HasExited || new FileInfo(folder["a.json.partial.jsonl"]) is { Exists: true, Length: > 0 });

        run.Kill();

        Assert.Equal("[]", folder.Read("a.json"));
        Assert.Equal("{\"title\":null,\"n\":-1}\n", folder.Read("a.json.partial.jsonl"));
    }

    [Theory]
    [InlineData("/dev/full")]
    [InlineData("/dev/full:csv")]
    public async Task A_full_disk_is_a_clear_error(string output)
    {
        if (OperatingSystem.IsLinux())
        {
            using var run = await Start("/", "-O", output).FinishAsync();
            Assert.Contains("Cannot write /dev/full: No space left on device.", run.ExitsWith(1).Errors);
        }
    }

    private CommandProcess Start(string target, params string[] outputs) => CommandProcess.Start(folder, ["run", "s.csx", "-a", "url=" + site.Url(target), .. outputs]);
}
