using ScriptCrawler.Extraction;
using ScriptCrawler.Extraction.Markdown;

namespace ScriptCrawler.Spiders;

// What a page says to its reader.
public sealed partial class Response
{
    /// <summary>The page's main content as Markdown, with absolute links.</summary>
    public string Markdown() => MarkdownWriter.Write(Document);

    /// <summary>The page's story with its title, author and date.</summary>
    public Article Article() => new(Document);
}
