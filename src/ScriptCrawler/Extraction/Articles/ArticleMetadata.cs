using ScriptCrawler.Selectors;

namespace ScriptCrawler.Extraction.Articles;

internal sealed class ArticleMetadata(Document page)
{
    public string Title => field ??= page.Root.Css("title").Text();

    public string Author => field ??= page.Root.Css("meta[name=author]").Attr("content") ?? "";

    public DateTimeOffset? Published =>
        DateTimeOffset.TryParse(page.Root.Css("time").Attr("datetime"), System.Globalization.CultureInfo.InvariantCulture, out var time) ? time : null;

    public string Language => field ??= page.Root.Css("html").Attr("lang") ?? "";
}
