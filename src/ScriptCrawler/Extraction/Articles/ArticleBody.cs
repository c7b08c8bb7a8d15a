using ScriptCrawler.Extraction.Content;
using ScriptCrawler.Extraction.Markdown;
using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Articles;

/// <summary>A page's main content, found once and written as text or as Markdown. Plain text and JSON are given as they are.</summary>
internal sealed class ArticleBody(Document page)
{
    public string Text => field ??= HasMarkup ? PlainTextWriter.Write(Content) : page.Text;

    public string Markdown => field ??= HasMarkup ? MarkdownWriter.Write(Content, page.UrlOf) : page.Text;

    private bool HasMarkup => page.Kind is not (ContentKind.Text or ContentKind.Json);

    private MainContent Content => field ??= MainContent.Of(page.Tree);
}
