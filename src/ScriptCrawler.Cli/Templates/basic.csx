// Reads a page, and the pages after it.
//
//     scriptcrawl dev basic.csx                 shows the items, and again each time you save
//     scriptcrawl run basic.csx -O items.csv    crawls for real

Settings.KeepOrder = true;
AllowDomains("example.com");
Start("https://example.com/", Parse);

// This is called for each page. To find selectors, try: scriptcrawl shell URL
void Parse(Response page)
{
    // An item is a row of the output. Add the fields that you want.
    page.Emit(new
    {
        url = page.Url,
        title = page.Css("title").Text(),
        heading = page.Css("h1").Text(),
    });

    // On the last page there is no such link, and nothing is followed.
    page.Follow(page.Css("a[rel=next]").Attr("href"), Parse);
}
