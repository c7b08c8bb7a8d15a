using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Cli.Reporting;

/// <summary>Shows how a crawl is going: live on a terminal, and otherwise as a plain line now and then.</summary>
internal static class Progress
{
    // The display's start-up is kept away from the first requests, and a very short crawl never pays for it.
    private static readonly TimeSpan BeforeDisplay = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan FirstLine = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(60);

    /// <summary>Returns when the crawl has ended, however it ended.</summary>
    public static async Task ShowAsync(Func<CrawlStats> read, Task crawling, ILogger log)
    {
        var rate = new PageRate();
        if (Screen.IsLive)
        {
            if (await IsRunningAfterAsync(BeforeDisplay, crawling))
            {
                await LiveProgress.ShowAsync(read, rate, crawling);
            }
            return;
        }
        for (var wait = FirstLine; await IsRunningAfterAsync(wait, crawling); wait = wait * 2 < LongestSilence ? wait + FirstLine : LongestSilence)
        {
            var stats = read();
            log.LogInformation("{Progress}", string.Join(", ", Figures(stats, rate.At(stats))));
        }
    }

    public static async Task<bool> IsRunningAfterAsync(TimeSpan wait, Task crawling)
    {
        await crawling.WaitAsync(wait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !crawling.IsCompleted;
    }

    /// <summary>Time, pages, rate, queue, items and errors, in that order.</summary>
    public static string[] Figures(CrawlStats stats, double rate) =>
    [
        Wording.Duration(stats.Elapsed),
        Wording.Count(stats.Pages, "page"),
        rate < 10 ? $"{rate:0.0} pages/s" : $"{rate:N0} pages/s",
        $"{stats.Queued:N0} queued",
        Wording.Count(stats.Items, "item"),
        Wording.Count(stats.Failures.Values.Sum(), "error"),
    ];
}

/// <summary>Pages a second, over the last few seconds.</summary>
internal sealed class PageRate
{
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(5);
    private readonly List<(TimeSpan At, long Pages)> samples = [(TimeSpan.Zero, 0)];

    public double At(CrawlStats stats)
    {
        while (samples.Count > 1 && stats.Elapsed - samples[1].At >= Window)
        {
            samples.RemoveAt(0);
        }
        samples.Add((stats.Elapsed, stats.Pages));
        return (stats.Pages - samples[0].Pages) / Math.Max(0.001, (stats.Elapsed - samples[0].At).TotalSeconds);
    }
}
