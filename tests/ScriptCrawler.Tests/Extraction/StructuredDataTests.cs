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
    [InlineData("{'name': 'Joe's \"Diner\"', 'open': True}", "Joe's \"Diner\"")]
    [InlineData("""{"name":"A 5" nail, "the best", they say: buy","size":"5""}""", "A 5\" nail, \"the best\", they say: buy")]
    [InlineData("""{"tags":["a "b" c","d"],"name":"<a href="//x">[""]</a>"}""", "<a href=\"//x\">[\"\"]</a>")]
    [InlineData("{\"price\": , \"url\": https://a.example/b, \"name\": \"a\"\n\"sku\": 1}", "a")]
    [InlineData("{&quot;name&quot;:&quot;a&quot;}", "a")]
    [InlineData("""{"name":"a\ud800"}""", "a\uFFFD")]
    public void Loose_JSON_LD_is_read_and_flattened(string block, string names)
    {
        var objects = JsonLdReader.Read(Load($"<script type='Application/LD+JSON; charset=utf-8'>{block}</script>").Tree);

        Assert.Equal(names.Split('|'), objects.Select(found => (string)found["name"]));
        Assert.All(objects, found => Assert.Null(found.Parent));
    }

    [Fact]
    public void A_bad_block_costs_only_itself_and_is_reported()
    {
        string[] blocks = ["{\"a\":", "{a b}", "no data", Repeat("[", 50_000) + Repeat("]", 50_000), "", "{\"price\":1.5}"];
        var page = Load(string.Concat(blocks.Select(block => $"<script type=application/ld+json>{block}</script>")) + "<script>{}</script>");
        var warnings = new List<string>();

        Assert.Equal(1.5m, (decimal)Assert.Single(JsonLdReader.Read(page.Tree, warnings.Add))["price"]);
        Assert.Equal(4, warnings.Count);
        Assert.Equal("The JSON-LD in (//script)[2] is left out. It is not JSON: \":\" should come at character 4, not b}.", warnings[1]);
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

    [Fact]
    public void Open_Graph_has_all_its_namespaces_and_those_that_the_page_declares()
    {
        var graph = OpenGraphReader.Read(Load("""
            <head prefix="shop: http://ogp.me/ns/fb/shop# dc: http://purl.org/dc/terms/"><meta property=place:location:latitude content=1>
            <meta property=business:hours:day content=2><meta property=shop:size content=3><meta property=dc:title content=4><meta name=twitter:card content=5>
            """).Tree);

        Assert.Equal(["place:location:latitude", "business:hours:day", "shop:size"], graph.Keys);
    }
}
