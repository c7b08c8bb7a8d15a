// Reads the pages that a site's sitemap lists.
//
//     scriptcrawl dev sitemap.csx                 shows the items of a sample, and again each time you save
//     scriptcrawl run sitemap.csx -O items.csv    crawls for real

Settings.KeepOrder = true;
AllowDomains("example.com");

// The site's /robots.txt works here too, if it names the sitemaps. To read only some pages, add allow: "/products/".
Sitemap("https://example.com/sitemap.xml", Parse);

// An item is a row of the output. To find selectors for more fields, try: scriptcrawl shell URL
void Parse(Response page) => page.Emit(new
{
    url = page.Url,
    title = page.Css("title").Text(),
    heading = page.Css("h1").Text(),
});
