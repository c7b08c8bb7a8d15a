using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using ScriptCrawler.Host.Tests.Commands;

namespace ScriptCrawler.Host.Tests.History;

public sealed class HistoryCommandTests : CommandTest
{
    private const string Spider = """
        Settings.Retries = 0;
        Key("id");
        Start("SITE/", Read);
        void Read(Response page)
        {
            foreach (var row in page.Css("li"))
                page.Emit(new { id = row.Css("b").Text(), price = row.Css("i").Text() });
            page.FollowAll(page.Css("a"), Read);
        }
        """;

    private static readonly string[] Weekly = ["run", "spider.csx", "--history", "shop.db", "--changes", "changes.csv"];

    public HistoryCommandTests()
    {
        Save(Spider);
        Shop("a=1", "b=2", "c=3");
    }

    private byte[] History => File.ReadAllBytes(Folder["shop.db"]);

    [Fact]
    public async Task A_second_run_says_and_writes_what_changed_and_history_gives_every_version()
    {
        using var first = await RunAsync(Weekly);
        Shop("d=4", "c=3", "a=1.5");
        using var second = await RunAsync([.. Weekly, "-O", "all.jsonl", "--stats", "stats.json"]);
        using var history = await RunAsync("history", "shop.db");

        Assert.Contains("3 new, 0 changed, 0 gone", first.ExitsWith(0).Errors);
        Assert.Empty(first.Output);
        Assert.Contains("1 new, 1 changed, 1 gone, written to changes.csv", second.ExitsWith(0).Errors);
        Assert.Equal(["change,changedFields,id,price", "new,[],d,4", "changed,\"[\"\"price\"\"]\",a,1.5", "gone,[],b,2"], File.ReadAllLines(Folder["changes.csv"]));
        Assert.Equal(3, File.ReadAllLines(Folder["all.jsonl"]).Length);
        Assert.Equal(
            """{"new":1,"changed":1,"gone":1,"unchanged":1,"unchecked":0,"keyless":0,"conflicting":0,"repeated":0,"recorded":true}""",
            JsonNode.Parse(Folder.Read("stats.json"))["history"].ToJsonString());
        Assert.Equal(["a 1", "a 1.5", "b 2", "c 3", "d 4"], history.ExitsWith(0).Items.Select(row => $"{row["id"]} {row["price"]}"));
        Assert.Equal(["firstSeen", "lastSeen", "id", "price"], history.Items[0].AsObject().Select(field => field.Key));
        Assert.Equal((string)history.Items[4]["firstSeen"], (string)history.Items[3]["lastSeen"]);
    }

    [Fact]
    public async Task With_a_cache_an_unchanged_page_costs_a_304()
    {
        Site.On("/", hit => hit.Header("If-None-Match") == "\"1\"" ? Reply.Empty(304) : Reply.Html("<li><b>a</b></li>", "ETag: \"1\""));
        (await RunAsync([.. Weekly, "-s", "Cache=cache"])).ExitsWith(0).Dispose();
        using var second = await RunAsync([.. Weekly, "-s", "Cache=cache"]);

        Assert.Contains("0 new, 0 changed, 0 gone", second.ExitsWith(0).Errors);
        Assert.Equal("\"1\"", Site.Hits[^1].Header("If-None-Match"));
        Assert.Empty(Folder.Read("changes.csv"));
    }

    [Fact]
    public async Task Shared_and_missing_keys_are_reported()
    {
        Shop("a=1", "a=2", "=3", "b=4");
        using var run = await RunAsync(Weekly);

        Assert.Contains("1 item with no key (id)", run.ExitsWith(0).Errors);
        Assert.Contains("""{"id":"","price":"3"}""", run.Errors);
        Assert.Contains("1 item with the same key (id) as another, such as a", run.Errors);
    }

    [Fact]
    public async Task A_key_that_no_item_has_is_an_error_that_loses_no_item()
    {
        Save(Spider.Replace("Key(\"id\")", "Key(\"prise\")"));
        using var run = await RunAsync(Weekly);

        Assert.Contains("Key names the field prise, which no item has. Did you mean price?", run.ExitsWith(1).Errors);
        Assert.Equal(3, File.ReadAllLines(Folder["changes.csv.partial.jsonl"]).Length);
        Assert.False(File.Exists(Folder["shop.db"]));
    }

    [Fact]
    public async Task A_count_or_a_fill_rate_that_has_halved_is_a_warning_but_not_the_count_of_a_limited_run()
    {
        Shop("a=1", "b=2", "c=3", "d=4");
        (await RunAsync(Weekly)).ExitsWith(0).Dispose();
        using var limited = await RunAsync([.. Weekly, "-s", "MaxItems=1"]);
        Shop("a=1", "b=");
        using var halved = await RunAsync(Weekly);

        Assert.DoesNotContain("halved", limited.ExitsWith(0).Errors);
        Assert.Contains("3 items not found and not checked", limited.Errors);
        Assert.Contains("the count of items has halved or worse: 2, against 4", halved.ExitsWith(0).Errors);
        Assert.Matches(@"fill rate of price has halved or worse: 1 of 2 items \(50%\), against 100% .*line 7\)\s+It is read with:\s+i\s", halved.Errors);
    }

    [Fact]
    public async Task A_missed_expectation_and_a_site_that_is_down_change_no_file()
    {
        Save("Expect(minItems: 3);" + Spider);
        (await RunAsync(Weekly)).ExitsWith(0).Dispose();
        var (history, changes) = (History, Folder.Read("changes.csv"));
        Shop("x=1");
        using var missed = await RunAsync(Weekly);
        Save(Spider);
        Site["/"] = Reply.Empty(500);
        using var down = await RunAsync(Weekly);

        Assert.Contains("shop.db and changes.csv are unchanged: the run missed its Expect", missed.ExitsWith(3).Errors);
        Assert.Equal("""{"id":"x","price":"1"}""", Folder.Read("changes.csv.partial.jsonl").Trim());
        Assert.Contains("unchanged: the run failed", down.ExitsWith(1).Errors);
        Assert.Equal(history, History);
        Assert.Equal(changes, Folder.Read("changes.csv"));
    }

    [Fact]
    public async Task A_start_list_that_throws_makes_nothing_gone()
    {
        Site["/2"] = Reply.Html("<li><b>z</b></li>");
        Save(Spider + "Start(More(), Read); IEnumerable<string> More() { if (File.Exists(\"broken\")) throw new Exception(); yield return \"SITE/2\"; }");
        (await RunAsync(Weekly)).ExitsWith(0).Dispose();
        Folder.Write("broken", "");
        using var run = await RunAsync(Weekly);

        Assert.Contains("0 new, 0 changed, 0 gone", run.ExitsWith(1).Errors);
    }

    [Fact]
    public async Task An_interrupted_run_shows_its_changes_and_leaves_them_for_the_next_too()
    {
        (await RunAsync(Weekly)).ExitsWith(0).Dispose();
        var (history, release) = (History, new TaskCompletionSource<Reply>());
        Site["/"] = Reply.Html("<li><b>x</b></li><a href=/slow></a>");
        Site.On("/slow", _ => release.Task);
        using var run = CommandProcess.Start(Folder, Weekly);
        await Eventually.True(() => Site.Pages.Contains("/slow"));
        run.Signal("INT");
        await Eventually.True(() => run.Errors.Contains("Ctrl-C"));
        release.SetResult(Reply.Html(""));
        await run.FinishAsync();

        Assert.Contains("1 new, 0 changed, 0 gone", run.ExitsWith(130).Errors);
        Assert.Equal(history, History);
        using var next = await RunAsync(Weekly);
        Assert.Contains("1 new, 0 changed, 3 gone", next.ExitsWith(0).Errors);
    }

    [Fact]
    public async Task A_run_that_is_killed_while_it_enters_the_history_is_not_in_it()
    {
        // The trigger makes the transaction spill into the file, and then never ends.
        (await RunAsync(Weekly)).ExitsWith(0).Dispose();
        Execute("""
            CREATE TABLE ballast (bytes);
            CREATE TRIGGER stall AFTER INSERT ON versions BEGIN
                INSERT INTO ballast WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 8000) SELECT zeroblob(4000) FROM n;
                SELECT count(*) FROM (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n);
            END
            """);
        Shop("a=9", "x=1");
        using var killed = CommandProcess.Start(Folder, Weekly);
        await Eventually.True(() => new FileInfo(Folder["shop.db"]).Length > 1_000_000);
        killed.Kill();
        using var history = await RunAsync("history", "shop.db");
        Execute("DROP TRIGGER stall");
        using var next = await RunAsync(Weekly);

        Assert.Equal(["1", "2", "3"], history.ExitsWith(0).Items.Select(row => (string)row["price"]));
        Assert.Contains("1 new, 1 changed, 2 gone", next.ExitsWith(0).Errors);
    }

    [Fact]
    public async Task Changes_that_cannot_be_written_keep_the_run_out_of_the_history()
    {
        (await RunAsync(Weekly)).ExitsWith(0).Dispose();
        var history = History;
        Site.On("/", _ =>
        {
            Directory.CreateDirectory(Folder["late.csv"]);
            return Reply.Html("<li><b>x</b></li>");
        });
        using var run = await RunAsync("run", "spider.csx", "--history", "shop.db", "--changes", "late.csv");

        Assert.Contains("Cannot write late.csv", run.ExitsWith(1).Errors);
        Assert.Equal(history, History);
        Assert.Contains("\"x\"", Folder.Read("late.csv.partial.jsonl"));
    }

    [Theory]
    [InlineData("Key(\"id\");", "", "--history shop.db", "Key(\"url\")")]
    [InlineData("Key(\"id\");", "Key(\"price\");", "--history shop.db", "was made with Key(\"id\"), but the script has Key(\"price\")")]
    [InlineData("Key(\"id\");", "Key(\"id\"); Name = \"other\";", "--history shop.db", "belongs to the spider \"spider\"")]
    [InlineData("Key", "Key", "--changes c.csv", "--changes needs a history")]
    [InlineData("Key", "Key", "--history shop.db -O shop.db", "both as the history and as an output")]
    [InlineData("Key", "Key", "--history shop.db --changes ./shop.db", "both as the history and as an output")]
    [InlineData("Key", "Key", "--history shop.db --changes c.csv -O c.csv", "named twice")]
    [InlineData("Key", "Key", "--history spider.csx", "not a SQLite database")]
    public async Task A_mistake_is_refused_before_the_crawl(string old, string edited, string arguments, string message)
    {
        (await RunAsync(Weekly)).ExitsWith(0).Dispose();
        var (history, pages) = (History, Site.Pages.Count);
        Save(Spider.Replace(old, edited));
        using var run = await RunAsync(["run", "spider.csx", .. arguments.Split(' ')]);

        Assert.Contains(message, run.ExitsWith(2).Errors);
        Assert.Equal(history, History);
        Assert.Equal(pages, Site.Pages.Count);
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "has format 2, which is newer")]
    [InlineData("PRAGMA application_id = 0", "another kind of SQLite database")]
    [InlineData("DROP TABLE pages", "is damaged: the table pages is missing")]
    public async Task A_file_that_is_not_a_history_of_this_format_is_left_alone(string sql, string message)
    {
        (await RunAsync(Weekly)).ExitsWith(0).Dispose();
        Execute(sql);
        var history = History;
        using var run = await RunAsync(Weekly);
        using var export = await RunAsync("history", "shop.db", "-O", "out.csv");

        Assert.All([run, export], command => Assert.Contains(message, command.ExitsWith(2).Errors));
        Assert.Equal(history, History);
        Assert.False(File.Exists(Folder["out.csv"]));
    }

    [Theory]
    [InlineData("missing.db", "There is no history missing.db")]
    [InlineData("shop.db -O shop.db", "is the history itself")]
    public async Task History_refuses_a_missing_file_and_to_write_over_itself(string arguments, string message)
    {
        using var run = await RunAsync(["history", .. arguments.Split(' ')]);

        Assert.Contains(message, run.ExitsWith(2).Errors);
        Assert.Empty(Directory.GetFiles(Folder.Path, "*.db"));
    }

    private void Shop(params string[] rows) =>
        Site["/"] = Reply.Html(string.Concat(rows.Select(row => $"<li><b>{row.Split('=')[0]}</b><i>{row.Split('=')[1]}</i></li>")));

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Folder["shop.db"]};Pooling=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }
}
