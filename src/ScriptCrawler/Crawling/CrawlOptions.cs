using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Archiving;
using ScriptCrawler.Items;

namespace ScriptCrawler.Crawling;

/// <summary>What a host plugs into a crawl. It keeps ownership of the frontier and the sink.</summary>
internal sealed record CrawlOptions
{
    public required IFrontier Frontier { get; init; }

    /// <summary>Gets each page's items once they are committed.</summary>
    public IItemSink? Sink { get; init; }

    /// <summary>Makes the transport for requests that are rendered.</summary>
    public Func<Downloader, ITransport>? Renderer { get; init; }

    /// <summary>Runs inside the script's own middleware.</summary>
    public IReadOnlyList<IDownloadMiddleware> Middleware { get; init; } = [];

    /// <summary>Gets every exchange.</summary>
    public Archive? Archive { get; init; }

    /// <summary>Words an exception from the script's code for the log.</summary>
    public Func<Exception, string> DescribeError { get; init; } = error => error.ToString();

    /// <summary>When all that is left is parked, how long to wait for a reload that brings its callback back.</summary>
    public TimeSpan WaitForReload { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;
}
