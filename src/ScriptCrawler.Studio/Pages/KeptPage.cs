using ScriptCrawler.Authoring.Pointing;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Pages;

/// <summary>A page of the sample, apart from any version of the script. So its tree is built once, and its elements keep their numbers.</summary>
internal sealed class KeptPage : IPageServices
{
    public KeptPage(string id, QueuedRequest request, DownloadResponse download, bool repairHtml)
    {
        var spider = new Spider("studio");
        spider.Settings.RepairHtml = repairHtml;
        (Id, Response) = (id, new Response(request, download, spider, this));
    }

    public string Id { get; }

    public Response Response { get; }

    public string Url => Response.Target.Display + Response.Queued.Url.Route;

    public bool IsHtml => Response.Kind == ContentKind.Html;

    public ListChoices Lists => field ??= new ListChoices(Response);

    /// <summary>The last one that was made for it, which has the records' alignment, and what it was made from.</summary>
    public (string Key, FieldPicker Picker)? Picker { get; set; }

    /// <summary>Whether a link to that URL led here.</summary>
    public bool IsAt(string url) => Response.Target.Display == url || Response.Queued.Download.FirstTarget.Display == url;

    public Task<(QueuedRequest LastHop, DownloadResponse Response)> FetchAsync(QueuedRequest request) =>
        throw new InvalidOperationException("A kept page is only looked at.");
}
