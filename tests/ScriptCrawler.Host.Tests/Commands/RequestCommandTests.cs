using ScriptCrawler.Host.Tests.Examples;

namespace ScriptCrawler.Host.Tests.Commands;

/// <summary>Bodies, state parameters and list files in the commands.</summary>
public sealed class RequestCommandTests : CommandTest
{
    private const string Script = """
        Start("SITE/", List);
        void List(Response page)
        {
            page.Follow(new Request("/api", Echo) { Json = new { page = 1 } });
            page.Follow(new Request("/api", Echo) { Json = new { page = 2 } });
            page.Follow(new Request("/api", Echo) { Form = new { page = 1 } });
            page.Follow("/detail", Detail, 2011);
        }
        void Echo(Response page) => page.Emit(new { value = page.Text });
        void Detail(Response page, int year) => page.Emit(new { value = year });
        """;

    private static readonly string[] Values = ["2011", "page=1", """{"page":1}""", """{"page":2}"""];

    public RequestCommandTests() => Site.OnOther(hit => Reply.Text(hit.BodyText));

    [Fact]
    public async Task The_cache_and_a_recording_keep_an_answer_for_each_body()
    {
        Save(Script);
        using var cached = await RunAsync("run", "spider.csx", "-s", "Cache=cache");
        using var recorded = await RunAsync("test", "spider.csx", "--record");
        var hits = Site.Hits.Count;

        using var offline = await RunAsync("run", "spider.csx", "-s", "Cache=cache", "-s", "Offline=true");
        using var replayed = await RunAsync("test", "spider.csx");

        Assert.All([cached, offline], run => Assert.Equal(Values, run.ExitsWith(0).Items.Rows("value")));
        Assert.Equal(Values, System.Text.Json.Nodes.JsonNode.Parse(Folder.Read("spider.recording/items.json")).AsObject().SelectMany(page => page.Value.AsArray()).Rows("value"));
        Assert.Equal((0, 0, hits), (recorded.ExitCode, replayed.ExitCode, Site.Hits.Count));
    }

    [Fact]
    public async Task Parse_shows_the_state_and_says_when_a_callback_gets_none()
    {
        Save(Script);

        using var list = await RunAsync("parse", "spider.csx", Site.Url());
        using var detail = await RunAsync("parse", "spider.csx", Site.Url("/detail"), "--callback", "Detail");

        Assert.Contains("/detail -> Detail, state 2011", list.ExitsWith(0).Errors);
        Assert.Equal(["0"], detail.ExitsWith(0).Items.Rows("value"));
        Assert.Contains("Detail gets the default value for year", detail.Errors);
    }

    [Fact]
    public async Task After_a_reload_a_queued_state_goes_to_the_new_code()
    {
        var reloaded = new TaskCompletionSource();
        Site.On("/detail", async _ =>
        {
            await reloaded.Task;
            return Reply.Links();
        });
        const string Start = """
            Start("SITE/", page => page.Follow("/detail", Detail, new Shop("A")));
            record Shop(string Name);

            """;
        Save(Start + "void Detail(Response page, Shop shop) => page.Emit(new { value = shop.Name });");
        using var run = CommandProcess.Start(Folder, "run", "spider.csx", "--watch", "-s", "Timeout=1h");
        await Eventually.True(() => Site.Pages.Contains("/detail"));

        Save(Start + "void Detail(Response page, Shop shop) => page.Emit(new { value = \"new \" + shop.Name });");
        await Eventually.True(() => run.Errors.Contains("Reloaded"));
        reloaded.SetResult();

        Assert.Equal(["new A"], (await run.FinishAsync()).ExitsWith(0).Items.Rows("value"));
    }

    [Fact]
    public async Task The_shell_reads_lists()
    {
        Folder.Write("shops.csv", "name;page\nA;a.example\n");
        Folder.Write("page.html", "<h1>A</h1>");
        using var shell = CommandProcess.Start(Folder, "shell", "page.html");

        shell.Input.Write("ReadUrls(\"shops.csv\").Single()\nspider.ReadRows(\"shops.csv\").Single()[\"name\"]\n");

        Assert.Equal("https://a.example\nA\n", (await shell.FinishAsync()).ExitsWith(0).Output.Replace("\"", ""));
    }
}
