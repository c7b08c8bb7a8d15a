// Reads the entries of an XML feed, of any size.
//
//     scriptcrawl dev xmlfeed.csx                 shows the first items, and again each time you save
//     scriptcrawl run xmlfeed.csx -O items.csv    reads it all

Settings.KeepOrder = true;
AllowDomains("example.com");

// "item" is the element that holds one entry, as in RSS. Atom calls it "entry".
XmlFeed("https://example.com/feed.xml", "item", Entry);

// This is called for each entry. Its XPaths start at the entry's element.
void Entry(Response page, Selector entry) => page.Emit(new
{
    title = entry.XPath("title").Text(),
    link = entry.XPath("link").Text(),
});
