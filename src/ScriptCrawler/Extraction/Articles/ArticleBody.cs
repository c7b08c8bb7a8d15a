using ScriptCrawler.Extraction.Content;
using ScriptCrawler.Extraction.Markdown;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Articles;

/// <summary>A page's main content, found once and written as text or as Markdown. Plain text and JSON are given as they are.</summary>
internal sealed class ArticleBody(Document page)
{
    public string Text => field ??= !HasMarkup ? page.Text : IsData ? VisibleText.Of(page.Tree, Tree.Document) : PlainTextWriter.Write(Content);

    public string Markdown => field ??= HasMarkup ? MarkdownWriter.Write(Content, page.UrlOf) : page.Text;

    private bool HasMarkup => page.Kind is not (ContentKind.Text or ContentKind.Json);

    // XML other than XHTML does not say what is a paragraph or a menu.
    private bool IsData => page.Kind == ContentKind.Xml && page.Tree.HtmlTag(page.Tree.FirstElement(Tree.Document)) != Tag.Html;

    private MainContent Content => field ??= MainContent.Of(page.Tree);
}
