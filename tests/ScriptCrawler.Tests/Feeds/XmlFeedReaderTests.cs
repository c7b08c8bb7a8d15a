using ScriptCrawler.Feeds;
using ScriptCrawler.Items;
using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Feeds;

public class XmlFeedReaderTests
{
    private readonly TestLog log = new();

    [Fact]
    public void A_default_namespace_needs_no_prefix_and_a_nested_namesake_stays_inside()
    {
        var nodes = Read(FeedBytes.Of("<f xmlns='urn:f' xmlns:g='urn:g'><item><item/><link>one</link></item><item/><item><link>two</link><g:id>7</g:id></item></f>"), "item");
        Assert.Equal(["one", "", "two"], nodes.Select(node => node.XPath("link").Text()));
        Assert.Equal("7", nodes[2].XPath("g:id").Text());
    }

    [Theory]
    [InlineData("<f xmlns:p='urn:p'><p:e>1</p:e></f>", "e")]
    [InlineData("<f xmlns:p='urn:p'><p:e>1</p:e><e>2</e></f>", "p:e")]
    [InlineData("<f xmlns='urn:p'><e>1</e></f>", "p:e")]
    [InlineData("<e>1</e>", "e")]
    public void The_tag_is_found_with_or_without_its_prefix(string xml, string tag) => Assert.Equal("1", Assert.Single(Read(FeedBytes.Of(xml), tag)).Text());

    [Theory]
    [InlineData("", "gbk")]
    [InlineData("\uFEFF", "utf-16le")]
    public void A_packed_feed_is_read_in_its_declared_encoding(string mark, string encoding)
    {
        var feed = FeedBytes.Packed(FeedBytes.Of($"{mark}<?xml version='1.0' encoding='{encoding}'?><f><e>笑话</e></f>", encoding));
        Assert.Equal("笑话", Assert.Single(Read(feed, "e")).Text());
    }

    [Fact]
    public void A_selector_left_in_an_item_is_its_value()
    {
        var node = Read(FeedBytes.Of("<f><e><a>1</a><a>2</a></e></f>"), "e")[0];
        var item = Item.From(new { one = node.XPath("a")[0], first = node.XPath("a/text()"), none = node.XPath("b") });
        Assert.Equal("""{"one":"<a>1</a>","first":"1","none":null}""", item.ToString());
    }

    [Fact]
    public void Elements_come_before_the_rest_is_read()
    {
        using var body = new MemoryStream(FeedBytes.Of("<f>" + string.Concat(Enumerable.Repeat("<e>1</e>", 200_000)) + "</f>"));
        Assert.Equal("1", XmlFeedReader.Read(body, null, "e", null).First().Text());
        Assert.InRange(body.Position, 1, body.Length / 4);
    }

    [Fact]
    public void A_tag_that_is_not_there_is_reported_with_those_that_are()
    {
        Assert.Empty(Read(FeedBytes.Of("<f><Item><a/></Item><Item/></f>"), "item"));
        Assert.Contains("no <item> element. Names are case-sensitive, and its first are: f, Item, a.", log.Text);
    }

    [Theory]
    [InlineData("<f>\n<e>1</e>\n<e>2", "Line 3")]
    [InlineData("<!-- x --><html><head><title>502 Bad Gateway</title>", "an HTML page titled \"502 Bad Gateway\"")]
    [InlineData("", "The XML feed is broken")]
    public void A_broken_feed_names_the_cause(string xml, string expected)
    {
        Assert.Contains(expected, Assert.Throws<PageException>(() => Read(FeedBytes.Of(xml), "e")).Message);
    }

    private List<Selector> Read(byte[] body, string tag) => [.. XmlFeedReader.Read(new MemoryStream(body), null, tag, null, log)];
}
