using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Feeds;
using ScriptCrawler.Tests.Feeds;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Web;

public class XmlPrologTests
{
    private const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
    private const string HtmlWarning = "<br />\n<b>Warning</b>:  include(a.php) [<a href='f.html'>f</a>]: it's <missing> in <b>/s.php</b> on line <b>3</b><br />\n";
    private const string TextWarning = "\nWarning: parse(): <html> & more in /s.php on line 3\n";
    private const string Sitemap = "<urlset><url><loc>http://a.example/é</loc></url><!-- a -- b ---></urlset>";

    private static readonly string[] Pieces =
    [
        "", Declaration, "<?xml version='1.1'?>", " \r\n\t", "\uFEFF", "<!-- cached -->", "<!-- built -- <nightly> --->", "<?xml-stylesheet href='a.xsl'?>",
        "<!DOCTYPE html>", "<!doctype urlset>", "<!DOCTYPE urlset [<!-- it's ]> --><!ENTITY e ']>'>]>", HtmlWarning, TextWarning, "Cache miss\n",
        "<br><font size='1'><table class='xdebug-error'><tr><th>Notice<table></table></th></tr></table></font>",
    ];

    [Fact]
    public void Any_mix_before_the_root_is_forgiven_in_sitemaps_feeds_and_pages() =>
        Assert.All(Pieces.SelectMany(_ => Pieces, string.Concat).SelectMany(_ => Pieces, string.Concat), AssertIsRead);

    [Fact]
    public void A_long_prolog_is_forgiven_wherever_a_block_ends()
    {
        AssertIsRead(Repeat(HtmlWarning, 3000) + Declaration);
        Assert.All(Enumerable.Range(250, 270), length => AssertIsRead(new string(' ', length) + TextWarning + HtmlWarning + Declaration));
    }

    [Theory]
    [InlineData("<!doctype html><title>Oops</title><p>Not found")]
    [InlineData("<!DOCTYPE html><my-app></my-app>")]
    [InlineData("<h1>Not found</h1>")]
    [InlineData("<div>Not found</div><section>Sorry</section>")]
    [InlineData("<br />\n<b>Fatal error</b>: no memory in <b>/s.php</b> on line <b>3</b><br />")]
    [InlineData(Declaration + HtmlWarning)]
    [InlineData(HtmlWarning + "<html><body>" + Sitemap)]
    [InlineData(TextWarning + "<!DOCTYPE html><html>")]
    public void An_error_page_is_no_feed(string page)
    {
        Assert.Contains("an HTML page", Assert.Throws<PageException>(() => Locations(FeedBytes.Of(page))).Message);
        Assert.Contains("an HTML page", Assert.Throws<PageException>(() => Elements(FeedBytes.Of(page))).Message);
    }

    [Theory]
    [InlineData("<table><loc>1</loc><table/><feed/></table>")]
    [InlineData("<body><![CDATA[</body><?xml version='1.0'?><x/>]]><loc>1</loc></body>")]
    [InlineData(HtmlWarning + Declaration + "<table><loc>1</loc></table>")]
    [InlineData("<!-- x -->" + Declaration + "<!DOCTYPE f [<!ENTITY one '1'>]><f><loc>&one;</loc></f>")]
    public void A_root_with_an_HTML_name_and_declared_entities_are_kept(string xml) => Assert.Equal(["1"], Elements(FeedBytes.Of(xml)));

    [Fact]
    public void A_declaration_after_a_warning_still_names_the_encoding()
    {
        var xml = FeedBytes.Of(HtmlWarning + "<?xml version='1.0'?><?xml version='1.0' encoding='iso-8859-16'?><f><loc>Ș</loc></f>", "iso-8859-16");

        Assert.Equal(["Ș"], Elements(xml));
        Assert.Equal("iso-8859-16", Charsets.Detect(xml, "text/xml", ContentKind.Xml).WebName);
    }

    [Theory]
    [InlineData(HtmlWarning)]
    [InlineData(TextWarning)]
    [InlineData("<!-- cached -->")]
    public void A_body_with_no_type_is_known_as_XML_after_it(string prolog) => Assert.Equal(ContentKind.Xml, ContentSniffer.KindOf(null, FeedBytes.Of(prolog + Sitemap)));

    [Fact]
    public void An_error_gives_its_line_in_the_file() => Assert.Contains("Line 4", Assert.Throws<PageException>(() => FromXml(HtmlWarning + "<f>\n<g></f>")).Message);

    private static void AssertIsRead(string prolog)
    {
        Assert.Equal(["http://a.example/é"], Locations(FeedBytes.Of(prolog + Sitemap)));
        Assert.Equal(["http://a.example/é"], Elements(FeedBytes.Of(prolog + Sitemap)));
        Assert.Equal("http://a.example/é", FromXml(prolog + Sitemap).XPath("/urlset/url/loc").Text());
    }

    private static List<string> Locations(byte[] body) =>
        [.. SitemapReader.Read(new MemoryStream(body), null, WebUrl.Parse("http://a.example/s")).Select(entry => entry.Location)];

    private static List<string> Elements(byte[] body) => [.. XmlFeedReader.Read(new MemoryStream(body), null, "loc", null, NullLogger.Instance).Select(element => element.Text())];
}
