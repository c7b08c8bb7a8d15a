// The URL, title and text of every page of any site, or of the pages in a list.
//
//     scriptcrawl run site.csx -a url=https://example.org/ -O pages.jsonl
//     scriptcrawl run site.csx -a url=https://example.org/ -a format=markdown -O pages.jsonl
//     scriptcrawl run site.csx -a urls=list.xlsx -a format=article -O articles.xlsx
//
// -a urls= takes a .txt, .csv, .tsv or .xlsx file, and fetches just those pages. If several columns hold URLs, add -a column=NAME.
// -a format=article gives the story without menus or comments, with its author, date and language.

var list = Arg("urls", "");
var format = Arg("format", "text");
if (format is not ("text" or "markdown" or "article"))
{
    throw new ArgumentException($"-a format={format} is not known: use text, markdown or article.");
}

if (list == "")
{
    var url = Arg("url");
    Start(url, Page);
    AllowDomains(new Uri(url).Host);
    Rule(Links(), Page, follow: true);
}
else if (Arg("url", "") == "")
{
    Start(ReadUrls(list, column: Arg("column", "")), Page);
}
else
{
    throw new ArgumentException("Give -a url=… for a whole site or -a urls=… for a list of pages, not both.");
}

void Page(Response page)
{
    // A link's address does not always tell that it leads to a file.
    if (page.Headers["Content-Type"] is string type && !type.Contains("html", StringComparison.OrdinalIgnoreCase))
    {
        if (page.Depth == 0)
        {
            Log.LogWarning($"{page.Url} is skipped: it is {type}, not a web page.");
        }
        return;
    }
    if (format == "article")
    {
        var article = page.Article();
        page.Emit(new
        {
            url = page.Url,
            title = article.Title,
            author = article.Author,
            published = article.Published,
            language = article.Language,
            text = article.Text,
        });
        return;
    }
    page.Emit(new
    {
        url = page.Url,
        title = page.Css("title").Text(),
        text = format == "markdown" ? page.Markdown() : page.Css("body").Text(),
    });
}
