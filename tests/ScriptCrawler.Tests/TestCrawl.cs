using System.Text.Json.Nodes;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests;

/// <summary>A spider, a site for it, and the real engine between them.</summary>
public abstract class TestCrawl : IDisposable
{
    private readonly ItemList items = [];

    protected TestCrawl() => Spider = new Spider("test", Log);

    protected TestSite Site { get; } = new();

    protected TestLog Log { get; } = new();

    protected Spider Spider { get; }

    protected IReadOnlyList<JsonObject> Items => items;

    private protected Engine Engine { get; private set; }

    public void Dispose()
    {
        Site.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void EmitPath(Response page) => page.Emit(new { path = new Uri(page.Url).PathAndQuery });

    /// <summary>One field of every item, sorted.</summary>
    protected string[] Values(string field = "path") => [.. items.Select(item => item[field]?.ToString()).Order(StringComparer.Ordinal)];

    protected string[] Fetched() => [.. Site.Pages.Order(StringComparer.Ordinal)];

    /// <summary>Page /N links to /N+1 and /N+2, without end.</summary>
    protected void ServeEndlessly() => Site.OnOther(hit => Reply.Links(Enumerable.Range(1, 2).Select(step => $"/{NumberOf(hit) + step}")));

    protected async Task<CrawlStats> CrawlAsync()
    {
        await using var frontier = new MemoryFrontier(TimeProvider.System);
        await using var engine = Engine = new Engine(Spider, new CrawlOptions { Frontier = frontier, Sink = items, DescribeError = error => error.Message });
        return (await engine.RunAsync().WaitAsync(Eventually.Patience)).OrThrow();
    }

    private static int NumberOf(Hit hit) => int.TryParse(hit.Path[1..], out var number) ? number : 0;

    private sealed class ItemList : List<JsonObject>, IItemSink
    {
        public ValueTask WriteAsync(IReadOnlyList<Item> items)
        {
            AddRange(items.Select(item => item.ToJson()));
            return default;
        }
    }
}
