using System.Text.Json.Nodes;
using ScriptCrawler.Crawling;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>A site, and the real engine on any of the three frontiers.</summary>
public abstract class StoreCrawlTest(PostgresServer server) : StoreTest(server)
{
    protected TestSite Site { get; } = new();

    /// <summary>The field "value" of the items in the output file, in its order.</summary>
    protected string[] Written => [.. File.ReadLines(Folder["items.jsonl"]).Select(line => (string)JsonNode.Parse(line)["value"])];

    protected string[] Sorted => [.. Written.Order(StringComparer.Ordinal)];

    protected static void EmitPath(Response page) => page.Emit(new { value = new Uri(page.Url).PathAndQuery });

    protected async Task<CrawlStats> CrawlAsync(Store store, Action<Spider> declare)
    {
        var spider = new Spider("shop", Log);
        declare(spider);
        await using var frontier = await OpenAsync(store);
        await using var outputs = await CrawlOutputs.OpenAsync(spider, [new OutputFile(Folder["items.jsonl"], Append: false)]);
        await using var engine = new Engine(spider, new CrawlOptions { Frontier = frontier, Sink = outputs });
        using var job = (frontier as IJobFrontier)?.OpenReader();
        outputs.JobItems = job is null ? null : job.ReadItems;
        var result = await engine.RunAsync().WaitAsync(Eventually.Patience);
        return (await outputs.FinishAsync(result, job?.ReadStatus().Totals)).OrThrow();
    }

    protected override void Dispose(bool disposing)
    {
        Site.Dispose();
        base.Dispose(disposing);
    }
}
