using System.Text.Json.Nodes;
using ScriptCrawler.Extraction;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class JsonPathTests
{
    private readonly JsonNode shop = JsonNode.Parse("""
        {"@type":"Shop","first-name":"Zoë","$ref":"r","og:title":"t","größe":2,"opening hours":"9","open":true,"none":null,"geo":{"lat":"51.5","0":"key"},
         "offers":[{"@type":"Offer","price":1.50,"name":"a.b","tags":["x","é"]},{"price":20,"name":"cd","tags":["z",null]}]}
        """);

    [Theory]
    [InlineData("geo.lat", "51.5")]
    [InlineData("$.geo.lat", "51.5")]
    [InlineData(".geo.lat", "51.5")]
    [InlineData("offers[0].price", "1.50")]
    [InlineData("offers[-1].price", "20")]
    [InlineData("offers.1.price", "20")]
    [InlineData("geo.0", "key")]
    [InlineData("..price", "1.50")]
    [InlineData("*", "Shop")]
    [InlineData("@type", "Shop")]
    [InlineData("offers..@type", "Offer")]
    [InlineData("first-name", "Zoë")]
    [InlineData("$ref", "r")]
    [InlineData("og:title", "t")]
    [InlineData("größe", "2")]
    [InlineData("['opening hours']", "9")]
    [InlineData("offers[?@.price > 1.5].name", "cd")]
    [InlineData("offers[?(@.@type == 'Offer' && @.name == 'a.b')].price", "1.50")]
    [InlineData("offers[?@.price > $.größe && length(@.tags) == 2].name", "cd")]
    [InlineData("offers[?match(@.name, 'a|cd')].name", "cd")]
    [InlineData("offers[?search(@.name, 'd')].name", "cd")]
    [InlineData("offers[?search(@.missing, '')].name", "")]
    [InlineData("open", "true")]
    [InlineData("offers[0].tags", """["x","é"]""")]
    [InlineData("none", "")]
    [InlineData("geo.lat.missing[3]", "")]
    public void Text_gives_the_first_match(string path, string text) => Assert.Equal(text, shop.Text(path));

    [Fact]
    public void Number_reads_numbers_and_texts()
    {
        string[] paths = ["geo.lat", "..price", "first-name", "open", "none", "offers", "missing"];

        Assert.Equal([51.5m, 1.5m, null, null, null, null, null], paths.Select(path => shop.Number(path)));
        Assert.Equal([1500m, 1.299m, null, 1299.5m, 3m], "[1.5e3, '1.299', 1e99, '1.299,50 €', ['3', 4]]".ParseJson().Items("$").Select(value => value.Number("$")));
        Assert.Equal(2.5m, new JsonObject { ["a"] = 2.5 }.Number("a"));
    }

    [Theory]
    [InlineData("..tags", "x|é|z|")]
    [InlineData("offers[*].price", "1.50|20")]
    [InlineData("offers[::-1].name", "cd|a.b")]
    [InlineData("geo.lat", "51.5")]
    public void Items_gives_every_match_with_arrays_spread(string path, string texts) =>
        Assert.Equal(texts.Split('|'), shop.Items(path).Select(item => item.Text("$")));

    [Fact]
    public void Null_has_nothing_in_it()
    {
        JsonNode nothing = null;

        Assert.Equal(("", null, 0, 0), (nothing.Text("a"), nothing.Number("..a"), nothing.Items("$").Count, shop.Items("none").Count));
    }

    [Theory]
    [InlineData("opening hours", "is wrong at character 9")]
    [InlineData("offers[0", "is incomplete")]
    [InlineData("geo.", "is incomplete")]
    [InlineData("offers[?@.price = 1]", "is wrong at character")]
    [InlineData("geo/lat", "is wrong at character 4")]
    public void A_wrong_path_is_an_error_even_on_null(string path, string fault)
    {
        var message = Assert.Throws<ArgumentException>(() => default(JsonNode).Text(path)).Message;

        Assert.StartsWith($"The path \"{path}\" {fault}", message);
        Assert.Contains("shop['opening hours']", message);
    }

    [Fact]
    public void A_path_past_a_limit_is_an_error()
    {
        Assert.Contains("longer than 1000", Assert.Throws<ArgumentException>(() => shop.Text(Repeat("[?@", 100_000))).Message);
        Assert.Contains("nested more than 8", Assert.Throws<ArgumentException>(() => shop.Text(Repeat("[?@", 9) + Repeat("]", 9))).Message);
    }

    [Fact]
    public void A_value_built_too_deep_is_an_error()
    {
        var deep = Enumerable.Range(0, 100_000).Aggregate(new JsonArray(), (inner, _) => new JsonArray(inner));

        Assert.Contains("more than 256 deep", Assert.Throws<PageException>(() => deep.Items("..a")).Message);
        Assert.Throws<PageException>(() => deep.Items("[?@..a]"));
    }

    [Fact]
    public void HTML_in_a_value_can_be_queried()
    {
        var list = """{"html":"<ul><li>Tea &amp; <b>cake</b><li> Café </ul>"}""".ParseJson().Text("html").ParseHtml();

        Assert.Equal(["Tea & cake", "Café"], list.Css("li").Texts());
        Assert.Empty(default(string).ParseHtml().Css("li").Texts());
    }

    [Theory]
    [InlineData("<tr><td>a</td><td>b</td></tr>")]
    [InlineData("\n <!-- row\n1 --> <TR class=odd><td>a<tr><td>b")]
    [InlineData("<td>a<td>b")]
    [InlineData("<thead><tr><th>name</thead><tbody><tr><td>a<td>b")]
    [InlineData("<track><table><tr><td>a<td>b</table>")]
    public void Rows_and_cells_that_come_without_their_table_are_kept(string html)
    {
        Assert.Equal(["a", "b"], html.ParseHtml().Css("tr td").Texts());
        Assert.Single(html.ParseHtml().Css("table"));
    }
}
