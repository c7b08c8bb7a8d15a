using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>What a job says when its items came from an earlier version of the script.</summary>
public sealed class EditedScriptTests : StoreTest
{
    private const string Note = "earlier version of the script";
    private readonly TestSite site = new();

    public EditedScriptTests(PostgresServer server)
        : base(server) => site.OnOther(_ => Reply.Html("<h1>Book</h1>"));

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task The_summary_and_the_status_count_the_earlier_items_until_the_edit_is_undone(Store store)
    {
        Save("title", "/1", "/2");
        var first = await RunAsync(store);
        Save("name", "/1", "/2", "/3");
        var (edited, status) = (await RunAsync(store), await StatusAsync(store));
        Save("title", "/1", "/2");

        Assert.DoesNotContain(Note, first);
        Assert.All([edited, status], text => Assert.Matches($"2 of 3 items came from an {Note}.* To crawl afresh, give", text));
        Assert.Contains($"1 of 3 items came from an {Note}", await RunAsync(store));
    }

    [Fact]
    public async Task A_job_with_no_items_says_why_the_corrected_script_gives_none()
    {
        Folder.Write("spider.csx", $"Start(\"{site.Url("/1")}\", page => {{ }});");
        await RunAsync(Store.Sqlite);
        Save("title", "/1");

        Assert.Contains($"the job was begun with an {Note}", await RunAsync(Store.Sqlite));
    }

    [Fact]
    public async Task A_script_that_has_only_moved_is_the_same()
    {
        Save("title", "/1");
        await RunAsync(Store.Sqlite);
        Folder.Write("moved/spider.csx", Folder.Read("spider.csx"));
        Directory.Move(Folder["job"], Folder["moved/job"]);

        using var run = await CommandProcess.RunAsync(Folder, "run", "moved/spider.csx", "--job", "moved/job");

        Assert.Contains("resumed", run.ExitsWith(0).Errors);
        Assert.DoesNotContain(Note, run.Errors);
    }

    [Fact]
    public async Task Items_of_format_1_belong_to_the_script_that_first_resumes_them()
    {
        JobFiles.Change(Directory.CreateDirectory(Folder["job"]).FullName, File.ReadAllText(Repository.PathOf("tests/ScriptCrawler.Host.Tests/Jobs/format-1.sql")));
        foreach (var (version, expected) in new[] { ("one", 0), ("two", 2) })
        {
            await using var job = await OpenJobAsync(Store.Sqlite);
            job.NoteScript(version);
            await job.UnparkAsync();

            Assert.Equal((2, expected), (job.Status().Items, job.Status().EarlierItems));
        }
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task After_a_reload_only_the_items_from_before_it_are_earlier(Store store)
    {
        var reloaded = new TaskCompletionSource();
        site.OnOther(async hit =>
        {
            await (hit.Target == "/2" ? reloaded.Task : Task.CompletedTask);
            return Reply.Html("<h1>Book</h1>");
        });
        Save("title", "/1", "/2");
        using var run = CommandProcess.Start(Folder, "run", "spider.csx", "--watch", "--job", Where(store), "-s", "Timeout=1h");
        await Eventually.True(() => run.Output.Contains("title"));

        Save("name", "/1", "/2");
        await Eventually.True(() => run.Errors.Contains("Reloaded"));
        reloaded.SetResult();

        Assert.Contains("name", (await run.FinishAsync()).ExitsWith(0).Output);
        Assert.All([run.Errors, await StatusAsync(store)], text => Assert.Contains($"1 of 2 items came from an {Note}", text));
    }

    [Fact]
    public void A_version_depends_on_the_users_files_alone_and_stays_as_stored()
    {
        string VersionWith(string helper, byte[] ourLibrary)
        {
            Folder.Write("helper.csx", helper);
            Folder.Write("ScriptCrawler.dll", ourLibrary);
            return ScriptVersion.Of(LoadedSpider.Compile(Folder.Write("spider.csx", "#r \"ScriptCrawler.dll\"\n#load \"helper.csx\"\n"), Log));
        }
        var library = File.ReadAllBytes(typeof(Spiders.Spider).Assembly.Location);

        Assert.Equal("1136d0f6d11dd8e5", VersionWith("var a = 1;", library));
        Assert.Equal("1136d0f6d11dd8e5", VersionWith("var a = 1;", [.. library, 0]));
        Assert.NotEqual("1136d0f6d11dd8e5", VersionWith("var a = 2;", library));
    }

    protected override void Dispose(bool disposing)
    {
        site.Dispose();
        base.Dispose(disposing);
    }

    private void Save(string field, params string[] paths) => Folder.Write("spider.csx", $$"""
        {{string.Concat(paths.Select(path => $"Start(\"{site.Url(path)}\", Page);"))}}
        void Page(Response page) => page.Emit(new { {{field}} = page.Css("h1").Text() });
        """);

    private async Task<string> RunAsync(Store store)
    {
        using var run = await CommandProcess.RunAsync(Folder, "run", "spider.csx", "--job", Where(store));
        return run.ExitsWith(0).Errors;
    }

    private async Task<string> StatusAsync(Store store)
    {
        using var status = await CommandProcess.RunAsync(Folder, "job", "status", Where(store));
        return status.ExitsWith(0).Output;
    }
}
