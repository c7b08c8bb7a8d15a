using System.Diagnostics;

namespace ScriptCrawler.Benchmarks.Speed;

/// <summary>The time from the start of the process to its first request.</summary>
internal static class StartUp
{
    private const int Runs = 9;

    public static async Task RunAsync()
    {
        await using var site = await PagesSite.StartAsync(new Dictionary<string, byte[]> { ["/index.html"] = "<title>One page</title>"u8.ToArray() });
        var (compiling, cached) = (new List<double>(), new List<double>());
        for (var run = 0; run < Runs; run++)
        {
            using var folder = new TempFolder();
            compiling.Add(await SecondsToFirstRequestAsync(site, folder));
            cached.Add(await SecondsToFirstRequestAsync(site, folder));
        }
        Console.WriteLine($"  first request after {compiling.Median():0.00} s with an empty cache, and {cached.Median():0.00} s on the next run (medians of {Runs})");
    }

    private static async Task<double> SecondsToFirstRequestAsync(PagesSite site, TempFolder folder)
    {
        site.Reset();
        var startedAt = Stopwatch.GetTimestamp();
        await Crawler.Ours.CrawlAsync(folder, site.StartUrl, items: true);
        Figures.Require(site.Served == 1, "the page was not fetched");
        return Stopwatch.GetElapsedTime(startedAt, site.FirstRequestAt).TotalSeconds;
    }
}
