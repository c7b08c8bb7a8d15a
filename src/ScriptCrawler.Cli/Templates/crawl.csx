// Follows a site's links by rules, and reads the pages that they lead to.
//
//     scriptcrawl dev crawl.csx                 shows the items of a sample, and again each time you save
//     scriptcrawl run crawl.csx -O items.csv    crawls for real

Settings.KeepOrder = true;
AllowDomains("example.com");
Start("https://example.com/", Parse);

// A link goes to the first rule that matches it. This one takes them all; narrow it down, as in:
//     Rule(Links(allow: @"/page/\d+"));                 no callback: only look there for more links
//     Rule(Links(restrictCss: "article h3"), Parse);    a callback: read these pages
Rule(Links(), Parse, follow: true);

// An item is a row of the output. To find selectors for more fields, try: scriptcrawl shell URL
void Parse(Response page) => page.Emit(new
{
    url = page.Url,
    title = page.Css("title").Text(),
    heading = page.Css("h1").Text(),
});
