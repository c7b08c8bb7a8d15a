using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Diagnostics.Observing;

/// <summary>A page that is kept to explain a result. A <see cref="Response"/> would keep its script in memory.</summary>
internal sealed record SamplePage(string Url, Document Document, ContentKind Kind, bool IsRendered)
{
    public static SamplePage Of(Response page) => new(page.Target.Display, page.Document, page.Kind, page.Queued.Download.Render);

    /// <summary>Null unless it is HTML that can be parsed.</summary>
    public Selector? HtmlRoot()
    {
        try
        {
            return Kind == ContentKind.Html ? Document.Root : null;
        }
        catch (PageException)
        {
            return null;
        }
    }
}
