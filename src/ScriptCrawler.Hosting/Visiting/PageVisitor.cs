using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Visiting;

/// <summary>Gets single pages as a spider would: the engine's parts without its loop. Cookies and politeness last from page to page.</summary>
internal sealed class PageVisitor : IPageServices, IAsyncDisposable
{
    private readonly MemoryFrontier frontier = new(TimeProvider.System);
    private CancellationTokenSource downloads = new();

    private PageVisitor(Spider spider, IDownloadMiddleware? cache)
    {
        Session = new CrawlSession(spider, HostedCrawl.Options(frontier) with { Middleware = cache is null ? [] : [cache] });
        Session.Downloads.Cancellation = downloads.Token;
        Version = Session.VersionOf(spider);
    }

    public CrawlSession Session { get; }

    public SpiderVersion Version { get; }

    public Spider Spider => Version.Spider;

    /// <summary>Whether the spider has pipelines or file stores, which were left out.</summary>
    public bool SkipsPipelines { get; private set; }

    /// <summary>Runs the spider's OnOpen hooks, which may set it up further. Its outputs are never opened.</summary>
    /// <param name="withPipelines">Also opens the pipelines. One page must not overwrite what they wrote in a whole crawl, so this is asked for.</param>
    /// <param name="cache">Stands between the script's own middleware and the network.</param>
    public static async Task<PageVisitor> OpenAsync(Spider spider, bool withPipelines = false, IDownloadMiddleware? cache = null)
    {
        var visitor = new PageVisitor(spider, cache);
        visitor.LeaveOutPipelines(unless: withPipelines);
        if (await visitor.Version.OpenAsync() is var (error, where))
        {
            await visitor.DisposeAsync();
            throw new CrawlStoppedException($"{ScriptErrors.Describe(error)}\n  in {where}");
        }
        visitor.LeaveOutPipelines(unless: withPipelines);
        spider.Seal(reason => spider.Log.LogInformation("The spider would stop the crawl here: {Reason}", reason));
        // Someone is waiting for the page, and would rather hear that its host is down.
        spider.Settings.MaxOutage = TimeSpan.Zero;
        visitor.Session.Configure(spider);
        return visitor;
    }

    /// <summary>A request for a page that the user has named.</summary>
    public QueuedRequest RequestFor(WebUrl url, string? callback = null) =>
        new Request(url.WholeHref).ToQueued(url, callback, Spider.Settings, RequestTraits.Start | RequestTraits.NamedHost);

    /// <summary>The page, whatever its status.</summary>
    /// <exception cref="CrawlStoppedException">There is no page.</exception>
    public async Task<Response> GetAsync(WebUrl url)
    {
        var (hop, download) = await DownloadAsync(RequestFor(url));
        return new Response(hop, download, Spider, this);
    }

    /// <inheritdoc cref="GetAsync"/>
    public async Task<(QueuedRequest LastHop, DownloadResponse Response)> DownloadAsync(QueuedRequest request)
    {
        try
        {
            return await FetchAsync(request);
        }
        catch (Exception error) when (error is not (UsageException or OperationCanceledException))
        {
            throw new CrawlStoppedException($"Cannot get {LocalPage.Display(request.Url)}: {Session.Problems.FailureOf(request, error).Message}", error);
        }
    }

    public async Task<(QueuedRequest LastHop, DownloadResponse Response)> FetchAsync(QueuedRequest request)
    {
        // A page from the web never leads to a file.
        if (!LocalPage.Is(request.Url) || (request.Download.Referrer is { } from && !LocalPage.Is(from)))
        {
            return await new PageServices(Session.Downloads, Spider).FetchAsync(request);
        }
        if (request.Download.Render)
        {
            Spider.Log.LogWarning("A file is read as it is, not rendered. To run its scripts, serve its folder and give the URL.");
        }
        return (request, await LocalPage.ReadAsync(request.Url));
    }

    /// <summary>Gives up the downloads under way. Later ones go ahead.</summary>
    public void Abandon()
    {
        (var abandoned, downloads) = (downloads, new());
        Session.Downloads.Cancellation = downloads.Token;
        _ = abandoned.CancelAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Session.DisposeAsync();
        await frontier.DisposeAsync();
        downloads.Dispose();
    }

    private void LeaveOutPipelines(bool unless)
    {
        if (!unless)
        {
            SkipsPipelines |= Spider.Declared.Stages.Count > 0;
            Spider.Declared.Stages.Clear();
        }
    }
}
