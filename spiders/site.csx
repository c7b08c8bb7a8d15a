// The URL, title and text of every page of any site.
//
//     scriptcrawl run site.csx -a url=https://example.org/ -O pages.jsonl
//     scriptcrawl run site.csx -a url=https://example.org/ -a format=markdown -O pages.jsonl

var url = Arg("url");
var format = Arg("format", "text");
if (format is not ("text" or "markdown"))
{
    throw new ArgumentException($"-a format={format} is not known: use text or markdown.");
}

Start(url, Page);
AllowDomains(new Uri(url).Host);
Rule(Links(), Page, follow: true);

void Page(Response page)
{
    // A link's address does not always tell that it leads to a file.
    if (page.Headers["Content-Type"] is string type && !type.Contains("html", StringComparison.OrdinalIgnoreCase))
    {
        return;
    }
    page.Emit(new
    {
        url = page.Url,
        title = page.Css("title").Text(),
        text = format == "markdown" ? page.Markdown() : page.Css("body").Text(),
    });
}
