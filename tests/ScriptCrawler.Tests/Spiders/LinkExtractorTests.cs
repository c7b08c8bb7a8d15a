using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Spiders;

public sealed class LinkExtractorTests : TestCrawl
{
    private const string Page = """
        <nav><a href="/home">Home</a> <a href="http://cdn.shop.test/x">Shop</a> <a href="http://notshop.test/y">Other</a></nav>
        <main><a href="/item/1"><img src="/1.png"></a> <a href="/item/1#top" rel="nofollow">Next  page</a> <a href="/item/2?print">Two</a>
        <a href="/all.tar.gz">Archive</a> <map><area href="/map"></map> <iframe src="/frame"></iframe></main>
        """;

    public static TheoryData<Func<Spider, LinkExtractor>, string> Cases => new()
    {
        { spider => spider.Links(), "/home /x /y /item/1 /item/2 /map" },
        { spider => spider.Links(allow: @"/item/\d"), "/item/1 /item/2" },
        { spider => spider.Links(allow: ["home", "map"]), "/home /map" },
        { spider => spider.Links(allow: "/item/", deny: "print"), "/item/1" },
        { spider => spider.Links(allowDomains: "shop.test"), "/x" },
        { spider => spider.Links(denyDomains: ["shop.test", "127.0.0.1"]), "/y" },
        { spider => spider.Links(restrictXPath: "//nav"), "/home /x /y" },
        { spider => spider.Links(restrictCss: "main > a"), "/item/1 /item/2" },
        { spider => spider.Links(restrictCss: "map", restrictXPath: "//nav/a[1]"), "/home /map" },
        { spider => spider.Links(restrictText: "^Next page$"), "/item/1" },
        { spider => spider.Links(tags: "iframe", attributes: "src"), "/frame" },
        { spider => spider.Links(tags: "img", attributes: "src", denyExtensions: []), "/1.png" },
        { spider => spider.Links(allow: "all|home", denyExtensions: ".zip"), "/home /all.tar.gz" },
        { spider => spider.Links(allow: "all|home", denyExtensions: "TAR.GZ"), "/home" },
    };

    [Theory]
    [MemberData(nameof(Cases), DisableDiscoveryEnumeration = true)]
    public async Task Each_argument_narrows_the_links(Func<Spider, LinkExtractor> declare, string expected)
    {
        var links = await ExtractAsync(declare(Spider));

        Assert.Equal(expected, string.Join(' ', links.Select(link => new Uri(link.Url).AbsolutePath)));
    }

    [Fact]
    public async Task A_link_has_its_text_and_nofollow_and_no_fragment() =>
        Assert.Equal([new Link(Site.Url("/item/1"), "Next page", NoFollow: true)], await ExtractAsync(Spider.Links(restrictText: "Next")));

    [Fact]
    public void A_wrong_pattern_or_selector_is_refused_where_it_is_declared()
    {
        Assert.Contains("*.html", Assert.Throws<ArgumentException>(() => Spider.Links(allow: "*.html")).Message);
        Assert.Contains("//div[", Assert.ThrowsAny<Exception>(() => Spider.Links(restrictXPath: "//div[")).Message);
    }

    private async Task<IReadOnlyList<Link>> ExtractAsync(LinkExtractor extractor)
    {
        IReadOnlyList<Link> links = null;
        Site["/"] = Reply.Html(Page);
        Spider.Start(Site.Url(), page => links = extractor.Extract(page));
        await CrawlAsync();
        return links;
    }
}
