using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Crawling;

/// <summary>With KeepOrder, items reach the disk as they come, and each kind of output gets their order at the end.</summary>
public sealed class KeepOrderOutputTests : TestCrawl
{
    [Fact]
    public async Task Lines_a_table_and_an_own_exporter_all_get_the_order_and_an_old_file_keeps_its_place()
    {
        using var folder = new TempFolder();
        var (exported, onDiskBefore) = (new List<string>(), "");
        folder.Write("old.jsonl", "{\"path\":\"old\"}");
        Site.OnOther(_ => Reply.Links());
        Spider.Settings.KeepOrder = true;
        Spider.Start(new Request(Site.Url("/first"), page =>
        {
            onDiskBefore = ReadShared(folder["old.jsonl"]) + ReadShared(folder["new.csv.partial.jsonl"]);
            EmitPath(page);
        }));
        Spider.Start(new Request(Site.Url("/second"), EmitPath) { Priority = 1 });
        Spider.Declared.Formats[".own"] = _ => new ListExporter(exported);

        (await RunAsync(new(folder["old.jsonl"], Append: true), new(folder["new.csv"], Append: false), new(folder["new.own"], Append: false))).OrThrow();

        Assert.Equal(3, onDiskBefore.Split("/second").Length);
        Assert.Equal(["{\"path\":\"old\"}", "{\"path\":\"/first\"}", "{\"path\":\"/second\"}"], File.ReadAllLines(folder["old.jsonl"]));
        Assert.Equal(["path", "/first", "/second"], File.ReadAllLines(folder["new.csv"]));
        Assert.Equal(["/first", "/second"], exported);
    }

    [Fact]
    public async Task A_limit_of_the_format_ends_the_crawl_at_the_page_that_passes_it()
    {
        using var folder = new TempFolder();
        Site.OnOther(_ => Reply.Links());
        Spider.Settings.KeepOrder = true;
        Spider.Start([Site.Url("/wide"), Site.Url("/never")], page => page.Emit(Enumerable.Range(0, 2001).ToDictionary(number => $"field{number}")));

        var result = await RunAsync(new OutputFile(folder["items.db"], Append: false));

        Assert.Contains("are kept in", Assert.IsType<CrawlStoppedException>(result.Failure).Message);
        Assert.Equal(("failed", "/wide"), (result.Stats.Reason, Assert.Single(Site.Pages)));
    }

    [Fact]
    public async Task A_run_whose_every_callback_throws_leaves_the_old_file_and_one_that_finds_nothing_replaces_it()
    {
        using var folder = new TempFolder();
        folder.Write("items.json", "[1]");
        Site["/"] = Reply.Links();
        var (broken, idle) = (new Spider(), new Spider());
        broken.Start(Site.Url(), _ => throw new InvalidOperationException());
        idle.Start(Site.Url());
        Array.ForEach([broken, idle], spider => spider.Export(folder["items.json"]));

        Assert.False((await Crawler.RunAsync(broken)).Succeeded);
        Assert.Equal("[1]", folder.Read("items.json"));
        Assert.True((await Crawler.RunAsync(idle)).Succeeded);
        Assert.DoesNotContain("1", folder.Read("items.json"));
    }

    private static string ReadShared(string path)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
        return reader.ReadToEnd();
    }

    private async Task<CrawlResult> RunAsync(params OutputFile[] files)
    {
        Spider.Settings.Concurrency = 1;
        await using var outputs = await CrawlOutputs.OpenAsync(Spider, files);
        await using var frontier = new MemoryFrontier(TimeProvider.System);
        await using var engine = new Engine(Spider, new CrawlOptions { Frontier = frontier, Sink = outputs });
        return await outputs.FinishAsync(await engine.RunAsync().WaitAsync(Eventually.Patience));
    }

    private sealed class ListExporter(List<string> paths) : IExporter
    {
        public Task StartAsync() => Task.CompletedTask;

        public Task WriteAsync(object item)
        {
            paths.Add((string)Item.From(item).ToJson()["path"]);
            return Task.CompletedTask;
        }

        public Task FinishAsync() => Task.CompletedTask;
    }
}
