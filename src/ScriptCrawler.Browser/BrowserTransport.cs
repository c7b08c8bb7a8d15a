using System.Diagnostics;
using ScriptCrawler.Browser.Launching;
using ScriptCrawler.Browser.Pages;
using ScriptCrawler.Browser.Requests;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser;

/// <summary>
/// Gets pages from a headless browser. The browser has no network of its own: the document, and all that it requests,
/// are fetched by the download chain and handed to it.
/// </summary>
internal sealed class BrowserTransport(Downloader downloader, TabPool tabs) : ITransport
{
    private readonly Fetcher fetcher = new(downloader);
    private string? program;

    public BrowserTransport(Downloader downloader)
        : this(downloader, new TabPool(downloader.Log))
    {
    }

    public async Task<DownloadResponse> SendAsync(DownloadRequest request, CancellationToken cancellation)
    {
        var options = downloader.Options;
        program ??= BrowserFinder.Find(options.BrowserPath);
        var started = Stopwatch.GetTimestamp();
        var document = await fetcher.FetchDocumentAsync(request, cancellation);
        if (!IsPage(request, document))
        {
            return document;
        }
        if (!BrowserResponse.Fits(document))
        {
            throw new PageException("too large", "The page is larger than a browser can be handed. Fetch it without Render.");
        }

        // Waiting for a tab, or for the browser to start, does not count towards the page's Timeout.
        var timeLeft = options.Timeout - Stopwatch.GetElapsedTime(started);
        return await tabs.UseAsync(program, VisitAsync, cancellation);

        async Task<DownloadResponse> VisitAsync(Tab tab)
        {
            using var visit = new PageVisit(tab, request, document, downloader, fetcher, timeLeft);
            return await visit.RunAsync(cancellation);
        }
    }

    public ValueTask DisposeAsync() => tabs.DisposeAsync();

    private static bool IsPage(DownloadRequest request, DownloadResponse document) =>
        (document.IsSuccess || (document.Status >= 400 && request.AcceptStatus.Contains(document.Status)))
        && document.Length > 0
        && ContentSniffer.KindOf(document.Headers["Content-Type"], document.Body) == ContentKind.Html;
}
