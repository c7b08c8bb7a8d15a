// Reads a product feed, one <item> at a time, so the feed can be of any size.
//   scriptcrawl run spiders/xmlfeed.csx -O seeds.xlsx

Settings.Mirror = Beside("sites");   // a bundled sample site; its text is invented

XmlFeed("https://garden.example/seeds.xml", "item", (page, item) => page.Emit(new
{
    title = item.XPath("title").Text(),
    url = item.XPath("link").Text(),
    price = decimal.Parse(item.XPath("shop:price").Text()),   // the feed's own prefixes work
    tags = item.XPath("category/text()").GetAll(),
}));
