using System.Collections.Concurrent;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Browser.Launching;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Visiting;

/// <summary>The pages that a spider is worked out from, got through the crawler's own download chain.</summary>
internal sealed class VisitedPages(PageVisitor visitor) : IPageSource
{
    private const int MostDataResponses = 50;
    private Response? first;

    public Task<Response> GetAsync(Request request) => GetAsync(QueuedFor(request));

    public async Task<RenderedPage?> RenderAsync(string url)
    {
        if (visitor.Spider.Settings.BrowserPath is null && BrowserFinder.FindInstalled() is null)
        {
            return null;
        }
        var data = new ConcurrentQueue<Response>();
        var request = QueuedFor(new Request(url) { Render = true });
        request.Download.OnSubresource = (sent, answer) =>
        {
            if (answer.IsSuccess && data.Count < MostDataResponses && sent.Method is "GET" or "POST"
                && ContentSniffer.KindOf(answer.Headers["Content-Type"], answer.Body) == ContentKind.Json)
            {
                data.Enqueue(new Response(QueuedFor(Plain(sent)), answer, visitor.Spider, visitor));
            }
        };
        return new RenderedPage(await GetAsync(request), [.. data.OrderBy(answer => answer.Url, StringComparer.Ordinal)]);
    }

    /// <summary>The request as a spider would make it: none of the browser's headers, which may hold a secret, goes into a script.</summary>
    private static Request Plain(DownloadRequest sent)
    {
        var request = new Request(sent.Url) { Method = sent.Method, Body = sent.Body, Render = false };
        request.Headers["Content-Type"] = sent.Body is null ? null : sent.Header("Content-Type");
        return request;
    }

    /// <summary>Only the first page is the user's choice. The others are links, and get no more trust than in a crawl.</summary>
    private QueuedRequest QueuedFor(Request request) => WebUrl.Parse(request.Url) switch
    {
        null => throw new CrawlStoppedException($"{request.Url} is not an http or https URL."),
        var url when first is null
            || url.Equals(first.Queued.Download.FirstTarget) => request.ToQueued(url, null, visitor.Spider.Settings, RequestTraits.Start | RequestTraits.NamedHost),
        var url => first.Child(request, url, callbackKey: null),
    };

    private async Task<Response> GetAsync(QueuedRequest request)
    {
        // A page from the web never leads to a file.
        if (LocalPage.Is(request.Url))
        {
            throw new CrawlStoppedException($"{request.Url.Display} is not a page on the web.");
        }
        var (hop, download) = await visitor.DownloadAsync(request);
        if (!download.IsSuccess)
        {
            throw new CrawlStoppedException(hop.Url.Host == MirrorNames.FolderHost
                ? $"{Uri.UnescapeDataString(hop.Url.PathAndQuery[1..])} is not in the saved page's folder."
                : $"{hop.Url.Display} answered HTTP {PageLine.Status(download.Status)}.");
        }
        var page = new Response(hop, download, visitor.Spider, visitor);
        first ??= page;
        return page;
    }
}
