using System.Text.Json.Nodes;
using ScriptCrawler.Host.Tests.Jobs;

namespace ScriptCrawler.Host.Tests.Compatibility;

/// <summary>
/// The folder Format1 holds what release 1.0 (commit c21a3cc) stored for its shop.csx: two jobs that stopped after five pages,
/// a cache, a recording and a statistics file. Users have such files, so they must keep opening. Never edit them.
/// </summary>
public sealed class Format1Tests : StoreTest
{
    private const string Shop = "http://shop.example";

    private static readonly string[] AllItems =
        ["cup: found cup", "item 1", "item 2", "item 3", "item 4", "item 5", "item 6", "jar: found jar", "offers 2024: visitor=ann", "pot: found pot"];

    // It stands in for the shop as a proxy, since the stored URLs cannot name a port that changes.
    private readonly TestSite proxy = new();

    public Format1Tests(PostgresServer server)
        : base(server)
    {
        var fixtures = Repository.PathOf("tests/ScriptCrawler.Host.Tests/Compatibility/Format1");
        foreach (var file in Directory.EnumerateFiles(fixtures, "*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }))
        {
            Folder.Write(Path.GetRelativePath(fixtures, file), File.ReadAllBytes(file));
        }
        proxy.OnOther(hit => hit.Target[Shop.Length..].Split('/') switch
        {
            [_, "offers"] => Reply.Html($"<h1>{hit.Header("Cookie")}</h1>"),
            [_, "find"] => Reply.Html($"<h1>found {hit.BodyText}</h1>"),
            [_, "old", var number] => Reply.Redirect($"/item/{number}"),
            [_, "item", var number] => Reply.Html($"<h1>item {number}</h1>"),
            _ => Reply.Empty(404),
        });
    }

    [Theory]
    [On(Store.Sqlite)]
    [On(Store.PostgreSql)]
    public async Task A_half_done_job_resumes_with_each_item_once(Store store)
    {
        using var run = await RunAsync("run", "shop.csx", "--job", Restored(store), "-O", "all.jsonl", "-s", $"Proxy={proxy.Origin}");

        Assert.Equal(AllItems, NamesIn(File.ReadLines(Folder["all.jsonl"]).Select(line => JsonNode.Parse(line))));
        Assert.DoesNotContain($"{Shop}/", proxy.Pages);
        Assert.DoesNotContain($"{Shop}/item/3", proxy.Pages);
    }

    [Theory]
    [On(Store.Sqlite)]
    [On(Store.PostgreSql)]
    public async Task A_job_is_read_and_retried_before_any_new_run(Store store)
    {
        var job = Restored(store);

        using var export = await RunAsync("job", "export", job);
        using var status = await RunAsync("job", "status", job);
        using var retry = await RunAsync("job", "retry", job);
        using var run = await RunAsync("run", "shop.csx", "--job", job, "-s", $"Proxy={proxy.Origin}");

        Assert.Equal(["cup: found cup", "item 1", "item 3"], NamesIn(export.Items));
        Assert.Contains("/item/gone", status.Output);
        Assert.Contains("item gone", NamesIn(run.Items));
    }

    [Fact]
    public async Task A_cache_replays_offline()
    {
        using var run = await RunAsync("run", "shop.csx", "-s", "Cache=cache", "-s", "Offline=true");

        Assert.Equal(AllItems, NamesIn(run.Items));
    }

    [Fact]
    public async Task A_recording_passes_its_test()
    {
        using var test = await RunAsync("test", "shop.csx");

        Assert.Contains("ok, 10 items from 13 pages", test.Output);
    }

    [Fact]
    public async Task The_statistics_keep_every_field()
    {
        using var run = await RunAsync("run", "shop.csx", "-s", "Cache=cache", "-s", "Offline=true", "--stats", "now.json");

        var (then, now) = (JsonNode.Parse(Folder.Read("stats.json")).AsObject(), JsonNode.Parse(Folder.Read("now.json")));
        Assert.All(then.Where(field => field.Key != "seconds"), field => Assert.True(JsonNode.DeepEquals(field.Value, now[field.Key]), field.Key));
    }

    protected override void Dispose(bool disposing)
    {
        proxy.Dispose();
        base.Dispose(disposing);
    }

    private static string[] NamesIn(IEnumerable<JsonNode> items) => [.. items.Select(item => (string)item["name"]).Order(StringComparer.Ordinal)];

    private string Restored(Store store)
    {
        if (store == Store.PostgreSql)
        {
            Server.Query(Database, Folder.Read("job.sql"));
        }
        return Where(store);
    }

    private async Task<CommandProcess> RunAsync(params string[] arguments) => (await CommandProcess.RunAsync(Folder, arguments)).ExitsWith(0);
}
