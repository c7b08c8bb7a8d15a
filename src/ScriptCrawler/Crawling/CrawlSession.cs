using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Pages;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Archiving.Replay;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling;

/// <summary>
/// Connects the parts that take a page from its request to its outcome. The engine feeds them from the frontier;
/// commands that try a single page use them directly.
/// </summary>
internal sealed class CrawlSession : IAsyncDisposable
{
    private readonly CrawlOptions options;
    private readonly Downloader downloader;
    private readonly ScriptRunner script;

    /// <exception cref="Web.UsageException">The settings cannot work.</exception>
    public CrawlSession(Spider spider, CrawlOptions options)
    {
        this.options = options;
        downloader = new Downloader(HttpOptionsOf(spider), spider.Cookies, spider.Log, options.Time)
        {
            Renderer = options.Renderer,
            OnLoss = Report,
        };
        Counters = new RunCounters(spider.Log, options.Time);
        Problems = new ProblemLog(spider.Log, Counters, options.DescribeError, spider.HostOptions.Observer);
        Limits = new CrawlLimits(Ending, options.Time) { KeepsPagesWhole = options.Frontier.IsDurable };
        var outages = new OutageMonitor(Problems, Counters, options.Time);
        Downloads = new PoliteDownloader(downloader, options.Frontier, outages, Ending[StopLevel.Stopping]) { Cancellation = Ending[StopLevel.Aborting] };
        script = new ScriptRunner(Problems, spider.HostOptions.Observer, options.Time);
    }

    public CrawlEnding Ending { get; } = new();

    public CrawlLimits Limits { get; }

    public RunCounters Counters { get; }

    public ProblemLog Problems { get; }

    public PoliteDownloader Downloads { get; }

    public SpiderVersion VersionOf(Spider spider)
    {
        spider.UnawaitedErrors.ReportTo(Problems.ReportUnawaited);
        return new(spider, script, Problems);
    }

    public ResponseProcessor ProcessorFor(SpiderVersion version) => new(version, Downloads, Limits, Ending);

    /// <summary>Makes downloads go as a spider says: its settings, its politeness, its middleware and its hosts.</summary>
    public void Configure(Spider spider)
    {
        var (settings, declared) = (spider.Settings, spider.Declared);
        script.IsParallel = settings.ParallelCallbacks;
        options.Frontier.Politeness = Politeness.Of(settings);
        Downloads.Configure(settings);
        downloader.Configure(HttpOptionsOf(spider), [.. declared.Middleware.Select(script.Wrap), .. options.Middleware]);
        declared.NameHostsTo(downloader);
    }

    public async ValueTask DisposeAsync()
    {
        await downloader.DisposeAsync();
        script.Dispose();
        Limits.Dispose();
        Ending.Dispose();
    }

    private HttpOptions HttpOptionsOf(Spider spider) => spider.Settings.ToHttpOptions() with { Archive = options.Archive };

    private void Report(ArchiveLoss loss)
    {
        var counts = new Counters();
        counts.Add(Frontier.Counters.Skipped, loss.Reason, loss.Count);
        Counters.Add(counts);
        Problems.Log(LogLevel.Warning, loss.Reason, loss.Message);
    }
}
