using System.Text;
using System.Xml;
using ScriptCrawler.Selectors;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

public class XmlTests
{
    private const string Feed = """

        <?xml version="1.0"?><feed xmlns="urn:f" xmlns:f="urn:f" xmlns:m="urn:m"><entry m:id="7"><pubDate>d</pubDate><link>l</link><m:link url="u"/><t>a<![CDATA[<b>&nbsp;]]>c</t></entry><entry/></feed>
        """;

    [Theory]
    [InlineData("/feed/entry/link/text()", "l")]
    [InlineData("//f:entry/m:link/@url | //@m:id", "7|u")]
    [InlineData("//m:*", "<m:link url=\"u\"/>")]
    [InlineData("count(//pubDate) - count(//pubdate) - count(/feed/@*)", "1")]
    [InlineData("count(//*[local-name() = 'link'])", "2")]
    [InlineData("//t/text()", "a<b>&nbsp;c")]
    public void XPath_needs_only_the_names_that_the_document_uses(string query, string expected)
    {
        Assert.Equal(expected.Split('|'), FromXml(Feed).XPath(query).GetAll());
    }

    [Fact]
    public void CSS_and_text_work_on_XML()
    {
        var feed = FromXml(Feed);

        Assert.Equal(["d", "u"], feed.Css("entry > pubDate::text, m|link::attr(url)").GetAll());
        Assert.Equal("u", feed.Css(@"[m|id] m\:link").Attr("url"));
        Assert.Equal(2, feed.Css("*|link").Count);
        Assert.Equal("d l a<b>&nbsp;c", feed.Css("entry").Text());
        Assert.Equal("pubDate", feed.Css("pubDate")[0].Node.Name);
    }

    [Theory]
    [InlineData("<a>&nbsp;&eacute;&#150;&lt;&#x1F680;</a>", "\u00A0é–<🚀")]
    [InlineData("<a>R&D ?a=1&copy=2; &nope;\u0001</a>", "R&D ?a=1&copy=2; &nope;")]
    [InlineData("<a><!-- <![CDATA[ --><x:b>&copy;</x:b></a>", "©")]
    [InlineData("<!DOCTYPE a [<!ENTITY co 'Acme'>]><a>&co;</a>", "Acme")]
    [InlineData(" ", "")]
    public void Small_faults_are_forgiven(string xml, string text)
    {
        Assert.Equal(text, FromXml(xml).XPath("string()").Get());
    }

    [Fact]
    public void No_DTD_or_entity_is_fetched()
    {
        using var folder = new TempFolder();
        var file = Path.Combine(folder.Path, "outside.txt");
        File.WriteAllText(file, "outside");
        var uri = new Uri(file).AbsoluteUri;

        Assert.Equal("[]", FromXml($"<!DOCTYPE a SYSTEM '{uri}' [<!ENTITY e SYSTEM '{uri}'>]><a>[&e;]</a>").Text());
    }

    [Fact]
    public void An_entity_bomb_and_broken_XML_fail_the_page()
    {
        var entities = string.Concat(Enumerable.Range(1, 9).Select(level => $"<!ENTITY e{level} '{Repeat($"&e{level - 1};", 10)}'>"));

        Assert.Throws<PageException>(() => FromXml($"<!DOCTYPE a [<!ENTITY e0 '{Repeat("ha", 500)}'>{entities}]><a>&e9;</a>"));
        Assert.Contains("Line 2", Assert.Throws<PageException>(() => FromXml("<a>\n<b></a>")).Message);
    }

    [Fact]
    public void Reading_an_element_keeps_its_prefixes_and_moves_past_it()
    {
        using var reader = XmlInput.Open(new MemoryStream(Encoding.UTF8.GetBytes(Feed)), Encoding.UTF8);
        reader.ReadToFollowing("entry");

        var first = XmlTree.ReadElement(reader, null);
        var second = XmlTree.ReadElement(reader, null);

        Assert.Equal(["l", "u"], first.XPath("f:link/text() | m:link/@url").GetAll());
        Assert.Equal("<entry/>", second.Get());
        Assert.Equal(XmlNodeType.EndElement, reader.NodeType);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("gbk")]
    public void A_long_stream_is_read_in_its_declared_encoding(string charset)
    {
        var xml = $"<?xml version='1.0' encoding='{charset}'?><a>{Repeat("笑&nbsp;<![CDATA[&amp;]]>", 9000)}</a>";
        var bytes = Charsets.ForLabel(charset)!.GetBytes(charset == "gbk" ? xml : "\uFEFF" + xml);
        using var reader = XmlInput.Open(new MemoryStream(bytes), Charsets.Detect(bytes, "text/xml", ContentKind.Xml));
        reader.MoveToContent();

        Assert.Equal(Repeat("笑\u00A0&amp;", 9000), reader.ReadElementContentAsString());
    }
}
