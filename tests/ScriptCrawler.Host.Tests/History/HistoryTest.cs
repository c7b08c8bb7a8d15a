using System.Text.Json.Nodes;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Jobs.History;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.History;

/// <summary>A site whose pages list items and links, and crawls of it that enter one history.</summary>
public abstract class HistoryTest : IDisposable
{
    private int runs;

    protected TempFolder Folder { get; } = new();

    protected TestSite Site { get; } = new();

    protected string[] KeyFields { get; set; } = ["id"];

    /// <summary>What the last run's changes file would hold.</summary>
    protected List<JsonObject> Changes { get; private set; }

    private protected HistoryUpdate Update { get; private set; }

    private protected HistoryFile History => new(Folder["history.db"]);

    public void Dispose()
    {
        Site.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void Read(Response page)
    {
        foreach (var item in page.Css("li"))
        {
            page.Emit(item.Text() is ['{', ..] json ? JsonNode.Parse(json) : item.Text() is "throw" ? throw new InvalidOperationException() : new { id = item.Text() });
        }
        page.FollowAll(page.Css("a"), Read);
    }

    /// <param name="entries">One that begins with a slash is a link. Any other is an item: its JSON, or its id.</param>
    protected void Page(string path, params string[] entries) =>
        Site[path] = Reply.Html(string.Concat(entries.Select(entry => entry is ['/', ..] ? $"<a href='{entry}'></a>" : $"<li>{entry}</li>")));

    /// <returns>The changes, as "gone a" and the like, sorted.</returns>
    protected async Task<string[]> RunAsync(Action<Spider> declare = null)
    {
        var spider = new Spider("shop");
        spider.Settings.Retries = 0;
        spider.Key(KeyFields);
        (declare ?? (_ => spider.Start(Site.Url(), Read)))(spider);
        using var run = new StagedRun(new ItemKey(KeyFields));
        await using var outputs = await CrawlOutputs.OpenAsync(spider, []);
        outputs.Pages = run;
        await using var frontier = new MemoryFrontier(TimeProvider.System);
        await using var engine = new Engine(spider, new CrawlOptions { Frontier = frontier, Sink = outputs });
        var stats = (await engine.RunAsync().WaitAsync(Eventually.Patience)).OrThrow();
        Update = History.Compare("shop", run, new RunFacts(new DateTimeOffset(2030, 1, 1, 0, 0, 0, default).AddDays(runs++), stats.Reason), willEnter: true);
        Changes = [.. Update.Changes(spider.Settings.KeepOrder).Select(item => item.ToJson())];
        Update.Commit();
        return [.. Changes.Select(change => $"{change["change"]} {change["id"]}").Order(StringComparer.Ordinal)];
    }
}
