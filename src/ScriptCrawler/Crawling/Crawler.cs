using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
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
            await using var outputs = await OpenOutputsAsync(spider, []);
            await using var frontier = new MemoryFrontier(TimeProvider.System);
            await using var engine = new Engine(spider, new CrawlOptions { Frontier = frontier, Sink = outputs });
            using var registration = stop.Register(engine.Interrupt);
            var stats = await engine.RunAsync();
            if (outputs is not null && stats.AnyStartSucceeded)
            {
                await outputs.FinishAsync();
            }
            return stats;
        },
        CancellationToken.None);

    /// <summary>Opens the files given or, with none given, those that the spider exports to. Null when there are none.</summary>
    internal static async Task<Outputs?> OpenOutputsAsync(Spider spider, IReadOnlyList<OutputFile> files)
    {
        files = files.Count > 0 ? files : spider.Declared.Exports.ConvertAll(path => new OutputFile(path, Append: false));
        return files.Count == 0 ? null : await Outputs.OpenAsync(files, spider.Settings.EscapeFormulas, spider.Declared.Formats, spider.Log);
    }
}
