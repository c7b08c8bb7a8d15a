using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling;

/// <summary>What all the pages of one run share, whichever version of the script they go to.</summary>
internal sealed class CrawlContext : IDisposable
{
    private static readonly TimeSpan LongPiece = TimeSpan.FromSeconds(15);
    private readonly ITimer watchdog;

    public CrawlContext(CrawlOptions options, ILogger log)
    {
        (Options, Log) = (options, log);
        Record = new RunCounters(options.Time);
        Problems = new ProblemLog(log, Record, options.DescribeError) { LogsFailures = options.LogsFailures };
        Limits = new CrawlLimits(Ending, options.Time);
        Section = new SerialSynchronizationContext(error => Problems.ReportScriptError(error, "an async lambda that nothing awaits"), options.RunPiece);
        watchdog = options.Time.CreateTimer(_ => WarnIfBlocked(), null, LongPiece, LongPiece);
    }

    public CrawlOptions Options { get; }

    public ILogger Log { get; }

    public IFrontier Frontier => Options.Frontier;

    public SerialSynchronizationContext Section { get; }

    public CrawlEnding Ending { get; } = new();

    public CrawlLimits Limits { get; }

    public RunCounters Record { get; }

    public ProblemLog Problems { get; }

    /// <summary>Makes downloads go as a spider says: its settings, its politeness, its middleware and its hosts.</summary>
    public void Configure(Spider spider, Downloader downloader)
    {
        var (settings, declared) = (spider.Settings, spider.Declared);
        Section.IsParallel = settings.ParallelCallbacks;
        Frontier.Politeness = new Politeness(settings.HostConcurrency, settings.Delay, settings.AutoThrottle);
        downloader.Configure(
            settings.ToHttpOptions(),
            [.. declared.Middleware.Select(middleware => new ScriptMiddleware(middleware, Section)), .. Options.Middleware]);
        foreach (var host in declared.Domains.Hosts.Concat(declared.Starts.Hosts))
        {
            downloader.NameHost(host);
        }
    }

    public void Dispose()
    {
        watchdog.Dispose();
        Limits.Dispose();
        Ending.Dispose();
    }

    private void WarnIfBlocked()
    {
        if (Section.HeldFor is var held && held > LongPiece && held <= 2 * LongPiece)
        {
            Log.LogWarning(
                "One piece of the script has been running for {Seconds:0} s, and all other pages wait for it. Look for an endless loop, or for .Result or .Wait() where await belongs.",
                held.TotalSeconds);
        }
    }
}
