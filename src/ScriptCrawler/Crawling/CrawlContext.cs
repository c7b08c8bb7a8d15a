using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;

namespace ScriptCrawler.Crawling;

/// <summary>What all the pages of one run share, whichever version of the script they go to.</summary>
internal sealed class CrawlContext : IDisposable
{
    public CrawlContext(CrawlOptions options, ILogger log)
    {
        (Options, Log) = (options, log);
        Record = new RunRecord(options.Time);
        Problems = new ProblemLog(log, Record, options.DescribeError);
        Limits = new CrawlLimits(Ending, options.Time);
    }

    public CrawlOptions Options { get; }

    public ILogger Log { get; }

    public IFrontier Frontier => Options.Frontier;

    public ScriptSection Section { get; } = new();

    public CrawlEnding Ending { get; } = new();

    public CrawlLimits Limits { get; }

    public RunRecord Record { get; }

    public ProblemLog Problems { get; }

    public void Dispose()
    {
        Limits.Dispose();
        Ending.Dispose();
    }
}
