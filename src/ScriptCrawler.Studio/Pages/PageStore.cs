using System.Collections.Concurrent;
using ScriptCrawler.Http;
using ScriptCrawler.Scripting.Inputs;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Pages;

/// <summary>Gives the same <see cref="KeptPage"/> for the same page, run after run.</summary>
internal sealed class PageStore
{
    private readonly ConcurrentDictionary<string, KeptPage> pages = new();

    /// <param name="isFeed">A feed may be of any size, so its body is left out.</param>
    public KeptPage Keep(Response page, bool repairHtml, bool isFeed) => isFeed
        ? Keep(page.Queued, Note(page.Target, "This is a feed, which is read entry by entry. Its items are in the table."), repairHtml)
        : Keep(page.Queued, new DownloadResponse(page.Target, page.Status, page.Headers, page.Body), repairHtml);

    public KeptPage Missing(QueuedRequest request) => Keep(request, Note(request.Url, "This page could not be fetched."), repairHtml: true);

    public void KeepOnly(IEnumerable<KeptPage> wanted)
    {
        foreach (var page in pages.Values.Except(wanted))
        {
            pages.TryRemove(page.Id, out _);
        }
    }

    private static DownloadResponse Note(WebUrl url, string text) => new(url, 200, new Headers { ["Content-Type"] = "text/plain" }, System.Text.Encoding.UTF8.GetBytes(text));

    private KeptPage Keep(QueuedRequest request, DownloadResponse download, bool repairHtml) => pages.GetOrAdd(
        ContentHash.OfText(request.Url.WholeHref, ContentHash.ToText(ContentHash.Of(download.Body)), $"{repairHtml}"),
        id => new KeptPage(id, request, download, repairHtml));
}
