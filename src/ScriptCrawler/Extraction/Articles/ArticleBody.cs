using ScriptCrawler.Extraction.Markdown;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Articles;

internal sealed class ArticleBody(Document page)
{
    public string Text => field ??= VisibleText.Of(page.Tree, new MainContent(page.Tree).Root);

    public string Markdown => field ??= MarkdownWriter.Write(page);
}
