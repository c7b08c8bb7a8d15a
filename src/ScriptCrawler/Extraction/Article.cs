using ScriptCrawler.Extraction.Articles;
using ScriptCrawler.Selectors;

namespace ScriptCrawler.Extraction;

/// <summary>A page's story, without menus, teasers or comments. Each part is worked out when it is first read.</summary>
public sealed class Article
{
    private readonly ArticleBody body;
    private readonly ArticleMetadata metadata;

    internal Article(Document page) => (body, metadata) = (new ArticleBody(page), new ArticleMetadata(page));

    /// <summary>The headline without the site's name, or "".</summary>
    public string Title => metadata.Title;

    /// <summary>The authors' names with "; " between them, or "".</summary>
    public string Author => metadata.Author;

    /// <summary>When it was first published, or null. A time with no zone has the offset 0.</summary>
    public DateTimeOffset? Published => metadata.Published;

    /// <summary>The language that the page declares, such as "en" or "pt-BR", or "".</summary>
    public string Language => metadata.Language;

    /// <summary>The story without its headline, each paragraph on its own line. A page with no story gives its main content.</summary>
    public string Text => body.Text;

    /// <summary>The story as Markdown, with its headline and absolute links.</summary>
    public string Markdown => body.Markdown;

    /// <summary>The story's <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}
