using ScriptCrawler.Extraction.Structured;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class StructuredDataTests
{
    [Theory]
    [InlineData("""[{"name":"a"},[{"name":"b"}],1]""", "a|b")]
    [InlineData("""{"@context":"c","@graph":[{"name":"a"},{"name":"w","@graph":{"name":"b"}}]}""", "a|w|b")]
    [InlineData("//<![CDATA[\n{/* c */\"name\":\"http://a\", // d\n\"list\":[1,],};\n//]]>", "http://a")]
    [InlineData("<!-- {\"name\":\"a\n\tb \\'c\\' \\d \\\"}\"} {\"name\":\"e\"} -->", "a\n\tb 'c' \\d \"}|e")]
    [InlineData("""{"name":"a","name":"&amp;"}""", "&amp;")]
    public void Loose_JSON_LD_is_read_and_flattened(string block, string names)
    {
        var objects = JsonLdReader.Read(Load($"<script type='Application/LD+JSON; charset=utf-8'>{block}</script>").Tree);

        Assert.Equal(names.Split('|'), objects.Select(found => (string)found["name"]));
        Assert.All(objects, found => Assert.Null(found.Parent));
    }

    [Fact]
    public void A_bad_block_costs_only_itself()
    {
        string[] blocks = ["{\"a\":", "{a b}", "{\"a\":\"\\ud800\"}", Repeat("[", 50_000) + Repeat("]", 50_000), "", "{\"price\":1.5}"];
        var page = Load(string.Concat(blocks.Select(block => $"<script type=application/ld+json>{block}</script>")) + "<script>{}</script>");

        Assert.Equal(1.5m, (decimal)Assert.Single(JsonLdReader.Read(page.Tree))["price"]);
    }

    [Fact]
    public void Open_Graph_keeps_the_first_of_each_property()
    {
        var graph = OpenGraphReader.Read(Load("""
            <meta property=og:title content=" A &amp; B "><meta property=og:title content=later><meta name=og:image:width content=5>
            <meta property=article:author content=C><meta name=description content=D><meta property=og:url>
            """).Tree);

        Assert.Equal(["og:title=A & B", "og:image:width=5", "article:author=C"], graph.Select(property => $"{property.Key}={property.Value}"));
        Assert.Equal("A & B", graph["title"]);
    }
}
