using ScriptCrawler.Host.Tests.Jobs;

namespace ScriptCrawler.Host.Tests.History;

/// <summary>All the runs of a job count as one run, for the history and for Expect.</summary>
public sealed class JobHistoryTests : StoreTest
{
    private readonly TestSite site = new();

    public JobHistoryTests(PostgresServer server)
        : base(server)
    {
        site["/"] = Reply.Links("/a", "/b", "/c");
        site.OnOther(_ => Reply.Html("<h1>Book</h1>"));
        Save("""Key("url");""");
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task A_job_enters_the_history_once_when_it_has_finished(Store store)
    {
        await RunAsync(null);
        site["/"] = Reply.Links("/a", "/b", "/d");
        site["/b"] = Reply.Empty(500);

        Assert.Contains("unchanged: the job has not finished", await RunAsync(store, 0, "-s", "MaxPages=2"));
        Assert.Matches("1 new, 0 changed, 1 gone.*\\s+1 item not found and not checked", await RunAsync(store));
        var changes = Folder.Read("changes.csv");
        Assert.Contains("unchanged: this job entered it at", await RunAsync(store));
        Assert.Equal(changes, Folder.Read("changes.csv"));

        site["/b"] = Reply.Html("<h1>Revised</h1>");
        (await CommandProcess.RunAsync(Folder, "job", "retry", Where(store))).ExitsWith(0).Dispose();
        Assert.Contains("0 new, 1 changed, 0 gone", await RunAsync(store));
    }

    [Fact]
    public async Task A_new_job_in_the_same_folder_is_another_run()
    {
        await RunAsync(Store.Sqlite);
        Directory.Delete(Folder["job"], recursive: true);

        Assert.Contains("0 new, 0 changed, 0 gone", await RunAsync(Store.Sqlite));
    }

    [Fact]
    public async Task A_job_that_was_begun_with_no_key_makes_nothing_gone()
    {
        await RunAsync(null);
        site["/"] = Reply.Links("/a", "/b");
        site["/b"] = Reply.Empty(500);
        Save("");
        (await CommandProcess.RunAsync(Folder, "run", "spider.csx", "--job", "job", "-s", "MaxPages=1")).ExitsWith(0).Dispose();
        Save("""Key("url");""");

        Assert.Contains("0 new, 0 changed, 0 gone", await RunAsync(Store.Sqlite));
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task Expect_counts_the_items_of_all_runs_and_judges_at_the_end(Store store)
    {
        Save("""Key("url"); Expect(minItems: 3);""");
        Folder.Write("items.csv", "old");

        Assert.Contains("not met yet", await RunAsync(store, 0, "-O", "items.csv", "-s", "MaxPages=2"));
        Assert.Equal("old", Folder.Read("items.csv"));
        await RunAsync(store, 0, "-O", "items.csv");
        Assert.Equal(4, File.ReadAllLines(Folder["items.csv"]).Length);

        Save("""Key("url"); Expect(minItems: 4);""");
        Assert.Contains("the run gave 3 items", await RunAsync(store, 3, "-O", "other.csv"));
        Assert.Equal(3, File.ReadAllLines(Folder["other.csv.partial.jsonl"]).Length);
        Assert.False(File.Exists(Folder["other.csv"]));
    }

    protected override void Dispose(bool disposing)
    {
        site.Dispose();
        base.Dispose(disposing);
    }

    private void Save(string declarations) => Folder.Write("spider.csx", $$"""
        Settings.Retries = 0;
        {{declarations}}
        Start("{{site.Url()}}", page => page.FollowAll(page.Css("a"), Book));
        void Book(Response page) => page.Emit(new { url = page.Url, title = page.Css("h1").Text() });
        """);

    private async Task<string> RunAsync(Store? store, int status = 0, params string[] more)
    {
        string[] job = store is { } kind ? ["--job", Where(kind)] : [];
        using var run = await CommandProcess.RunAsync(Folder, ["run", "spider.csx", "--history", "shop.db", "--changes", "changes.csv", .. job, .. more]);
        return run.ExitsWith(status).Errors;
    }
}
