using System.Text.Json.Nodes;
using ScriptCrawler.Extraction;
using ScriptCrawler.Extraction.Structured;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class StructuredThingsTests
{
    [Theory]
    [InlineData("""
        <script type=application/ld+json>{"@context":"https://schema.org","@type":"http://schema.org/Product","schema:name":"Tea &amp; cake",
        "image":["https://site.example/a?b&copy=1","https://site.example/dir/c"],"offers":{"@type":"Offer","price":"2.50"}}</script>
        """)]
    [InlineData("""
        <div itemscope itemtype=http://schema.org/Product><meta itemprop=name content="Tea &amp; cake"><h1 itemprop=name>Tea &amp; <b>cake</b></h1>
        <img itemprop=image src="/a?b&copy=1"><a itemprop=image href=c>more</a><span itemprop=sku></span>
        <p itemprop=offers itemtype=https://schema.org/Offer><span itemprop=price content=2.50>£2.50</span></div>
        """)]
    [InlineData("""
        <body vocab=https://schema.org prefix="s: http://schema.org/"><img typeof=foaf:Image src=logo><div typeof=Product><h1 property=s:name>Tea &amp; cake</h1>
        <img property=image src="/a?b&copy=1"><a property=image href=c>more</a><p property=offers typeof=schema:Offer><span property=price>2.50</span></div>
        """)]
    public void The_three_syntaxes_give_one_shape(string page) => Assert.Equal(
        """{"@context":"https://schema.org","@type":"Product","name":"Tea & cake","image":["https://site.example/a?b&copy=1","https://site.example/dir/c"],"offers":{"@type":"Offer","price":"2.50"}}""",
        Assert.Single(Read(page)).Text("$"));

    [Theory]
    [InlineData("Product")]
    [InlineData("product")]
    [InlineData("https://schema.org/Product")]
    public void A_type_finds_nested_things_too(string type)
    {
        var page = JsonLd("""[{"@type":"ItemList","itemListElement":[{"item":{"@type":["Book","Product"],"name":"c"}}]},{"@type":"IndividualProduct"},{"@type":"Product","name":"a"}]""")
            + "<p itemprop=mainEntity itemscope itemtype=http://data-vocabulary.org/Product><b itemprop=name>b</b>";

        Assert.Equal(["a", "b", "c"], Read(page, type).Select(thing => thing.Text("name")));
        Assert.All(Read(page, type), thing => Assert.Null(thing.Parent));
    }

    [Theory]
    [InlineData("Article", "Article NewsArticle BlogPosting OpinionNewsArticle Report")]
    [InlineData("newsarticle", "NewsArticle OpinionNewsArticle")]
    [InlineData("https://schema.org/Event", "MusicEvent Festival")]
    [InlineData("LocalBusiness", "ShoeStore Restaurant Hotel Dentist")]
    [InlineData("Store", "ShoeStore")]
    [InlineData("Organization", "ShoeStore OnlineStore Restaurant Hotel Dentist NewsMediaOrganization Corporation")]
    [InlineData("Hotel", "Hotel")]
    public void A_type_finds_its_common_subtypes(string type, string expected)
    {
        var types = ("Article NewsArticle BlogPosting OpinionNewsArticle Report JobPosting MusicEvent Festival EventVenue https://other.example/KeyEvent "
            + "ShoeStore OnlineStore Restaurant Hotel HotelRoom Dentist NewsMediaOrganization Corporation Person").Split(' ');
        var page = JsonLd($"[{string.Join(',', types.Select(name => $$"""{"@type":"{{name}}"}"""))}]");

        Assert.Equal(expected, string.Join(' ', Read(page, type).Select(thing => thing.Text("@type"))));
    }

    [Fact]
    public void The_product_that_the_page_is_about_and_its_own_price_come_first()
    {
        static string Product(string property, string name, int price, string inside = "") =>
            $"<div {property} itemscope itemtype=//schema.org/Product><b itemprop=name>{name}</b>{inside}<p itemprop=offers itemscope><data itemprop=price value={price}></data></p></div>";

        var page = "<h1>Kettle</h1>" + Product("", "Advert", 1) + Product("", "Kettle", 2, Product("itemprop=isRelatedTo", "Cup", 3));

        Assert.Equal([2, 1, 3], Read(page, "Product").Select(product => product.Number("..price")));
    }

    [Fact]
    public void References_are_filled_in_until_they_lead_back()
    {
        var page = JsonLd("""
            {"@graph":[{"@type":"Article","@id":"#a","author":{"@type":"Person","@id":"https://site.example/dir/page?old=1#p"},"about":{"@id":"#none"}},
            {"@type":"Person","@id":"#p","name":"Ann","wrote":[{"@id":"#a"}]}]}
            """);

        var article = Assert.Single(Read(page, "Article"));

        Assert.Equal(("Ann", """{"@id":"#a"}""", "#none"), (article.Text("author.name"), article.Text("author.wrote[0]"), article.Text("about.@id")));
        Assert.Single(Read(page, "Person"));
    }

    [Fact]
    public void Itemref_adds_properties_from_elsewhere_and_may_form_a_cycle()
    {
        var things = Read("""
            <div itemscope itemref="a missing when when"></div><time id=when itemprop="start end" datetime=2020-01-02>then</time>
            <div id=a itemprop=knows itemscope itemref="b a"><b itemprop=name>A</b></div><div id=b itemprop=knows itemscope itemref=a><b itemprop=name>B</b></div>
            """);

        Assert.Equal("""{"start":"2020-01-02","end":"2020-01-02","knows":{"name":"A","knows":{"name":"B"}}}""", Assert.Single(things).Text("$"));
    }

    [Fact]
    public void Things_in_unclosed_tags_are_all_kept() =>
        Assert.Equal(2000, Read(Repeat("<div itemprop=review itemscope itemtype=Review>", 2000), "Review").Count);

    [Fact]
    public void A_graph_in_which_all_refer_to_all_stays_small()
    {
        var references = string.Join(',', Enumerable.Range(0, 40).Select(id => $$"""{"@id":"#{{id}}"}"""));
        var page = JsonLd($"[{string.Join(',', Enumerable.Range(0, 40).Select(id => $$"""{"@id":"#{{id}}","name":"{{Repeat("n", 2000)}}","knows":[{{references}}]}"""))}]");

        var things = Read(page);

        Assert.Equal(40, things.Count);
        Assert.Equal("""{"@id":"#0"}""", things[^1].Text("knows[0]"));
    }

    [Fact]
    public void Markup_that_multiplies_itself_is_an_error()
    {
        var page = "<div itemscope>" + Repeat("<div itemprop='a b c d' itemscope>", 15) + $"<meta itemprop=text content={Repeat("x", 100_000)}>";

        Assert.Equal("structured data too large", Assert.Throws<PageException>(() => Read(page)).Reason);
    }

    private static string JsonLd(string json) => $"<script type=application/ld+json>{json}</script>";

    private static List<JsonNode> Read(string page, string type = null) => StructuredData.Read(Load(page), type);
}
