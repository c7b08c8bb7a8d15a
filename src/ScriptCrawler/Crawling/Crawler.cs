using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling;

/// <summary>Runs a spider from an ordinary program.</summary>
public static class Crawler
{
    /// <summary>Crawls to the end. Items go through the spider's pipelines, and to the files that it names with <c>Export</c>.</summary>
    /// <param name="stop">Ends the crawl in good order, as Ctrl-C does; the task then completes normally.</param>
    public static Task<CrawlStats> RunAsync(Spider spider, CancellationToken stop = default) => Task.Run(
        async () =>
        {
            await using var outputs = await CrawlOutputs.OpenAsync(spider, CrawlOutputs.FilesOf(spider));
            await using var frontier = new MemoryFrontier(TimeProvider.System);
            await using var engine = new Engine(spider, new CrawlOptions { Frontier = frontier, Sink = outputs });
            using var registration = stop.Register(engine.Interrupt);
            return (await outputs.FinishAsync(await engine.RunAsync())).OrThrow();
        },
        CancellationToken.None);
}
