using System.Text.Json.Nodes;
using ScriptCrawler.Extraction;
using ScriptCrawler.Extraction.Json;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class ScriptDataTests
{
    [Theory]
    [InlineData("var x = {a: 1};")]
    [InlineData("let y = 2, x = {'a': 1,}")]
    [InlineData("export const x = Object.freeze({a: 1})")]
    [InlineData("window.x = ({a: 1})\n(function () {})()")]
    [InlineData("app.state.x={a:1},next()")]
    [InlineData("window[\"x\"] = {a: 1}")]
    [InlineData("var x = window['y'].z = {a: 1}")]
    [InlineData("window.x = window.x || {a: 1}")]
    [InlineData("start({debug: true, x: {a: 1}})")]
    [InlineData("$(function () { if (ok) { var x = JSON.parse(\"{\\\"a\\\":\" + '1}'); } })")]
    [InlineData("x = JSON.parse(decodeURIComponent('%7B%22a%22%3A1%7D'))")]
    [InlineData("var x = null; x = {}; x = {a: 1}; x = {a: 2}")]
    [InlineData("f({x: [2]}); other.x = [3]; var x = {a: 1}")]
    [InlineData("// x = {a: 2}\n/* x = [3] */ s = 'x = [4]'; t = `x = [5] ${s}`; r = /x = ['6]/; max = [7]; x = {a: 1}")]
    [InlineData("y = ok ? x : {a: 2}; x = [3].map(f); x = 4 * 5; x = {a: 1}")]
    [InlineData("if (a { ] # @ 1x; r = /(/; var x = {a: 1}; }} 'open")]
    [InlineData("var s = 'it's'; var x = {'a': 1};")]
    [InlineData("<!-- var x = {a: 1} -->")]
    [InlineData("<!--\nvar x = {a: 1}\n//-->")]
    [InlineData("//<![CDATA[\nvar x = {a: 1}\n//]]>")]
    [InlineData("<![CDATA[ var x = {a: 1} ]]>")]
    [InlineData("/* <![CDATA[ */ var x = {a: 1}; /* ]]> */")]
    public void A_literal_is_found_by_its_name(string script) => Assert.Equal("""{"a":1}""", Find(script, "x").Text("$"));

    [Theory]
    [InlineData("[!0, !1, void 0, undefined, NaN, null, , true]", "[true,false,null,null,null,null,null,true]")]
    [InlineData("[-1.50, +2, .5, 5., 0x1F, 1_000, 1e3, 12345678901234567890123, 7n]", "[-1.50,2,0.5,5,31,1000,1e3,12345678901234567890123,7]")]
    [InlineData("['\\x41\\u{42}\\'', `c\nd`, ``, 'e' + \"f\", `${g}`, '\\ud800']", "[\"AB'\",\"c\\nd\",\"\",\"ef\",null,\"\uFFFD\"]")]
    [InlineData("{f: function () { return {a: [1, 2]} }, g: (a, b) => a, h() {}, ...i, [j]: 1, k, d: new Date(1, 2), n: 2 * 3, class: 1, 5: 2}", """{"f":null,"g":null,"d":null,"n":null,"class":1,"5":2}""")]
    [InlineData("{a: 1, a: 2, b: JSON.parse('{\"c\":1,\"c\":2}')}", """{"a":2,"b":{"c":2}}""")]
    [InlineData("{\"a\": \"a 5\" nail\", \"b\": \"two\nlines\"}", """{"a":"a 5\" nail","b":"two\nlines"}""")]
    [InlineData("'text'", "text")]
    [InlineData("-51.5", "-51.5")]
    public void JavaScript_values_become_JSON_as_in_ParseJson(string literal, string json)
    {
        Assert.Equal(json, Find($"var x = {literal};\nnext();", "x").Text("$"));
        Assert.Equal(json, literal.ParseJson().Text("$"));
    }

    [Theory]
    [InlineData("shop.cart.items")]
    [InlineData("window.shop.cart.items")]
    [InlineData("cart.items")]
    [InlineData("config.list")]
    public void A_dotted_name_tells_values_apart(string name) =>
        Assert.Equal("[1]", Find("wishes.items = [2]; shop['cart'].items = [1]; f({list: [3]}); var config = {list: [1]}", name).Text("$"));

    [Theory]
    [InlineData("var x = load();")]
    [InlineData("var x = (function (a) { return {b: a} })(1)")]
    [InlineData("var xs = [1], x = y || [2]; if (x == [3]) {}")]
    public void What_needs_the_script_to_run_gives_null(string script) => Assert.Null(Find(script, "x"));

    [Theory]
    [InlineData("<script>var x = [2]</script><script id=x type=application/json>[1]</script>")]
    [InlineData("<script id=x type=application/json><!--[1,]--></script>")]
    [InlineData("<script id=x>[1]</script>")]
    [InlineData("<script id=x>var x = [1]</script>")]
    [InlineData("<script type=text/template>x = [2]</script><script id=state type=application/json>{\"x\": [1]}</script>")]
    public void A_JSON_script_is_found_by_its_id(string page) => Assert.Equal("[1]", ScriptDataReader.Find(Load(page).Tree, "x").Text("$"));

    [Fact]
    public void Data_that_cannot_be_read_is_an_error_with_its_place()
    {
        var error = Assert.Throws<PageException>(() => Find("var x = {a: 1, b c}", "x"));

        Assert.StartsWith("The script's data \"x\" cannot be read: \":\" should come at character 18, not c}", error.Message);
    }

    [Fact]
    public void All_lists_the_outermost_values_under_names_that_find_them()
    {
        var tree = Load("""
            <script id=state type=application/json>{"rows":[1]}</script>
            <script>var n = 1, a = {b: [2], f() { var inner = [3] }}; a = [4]; window.shop.items = JSON.parse("[5]"); show({rows: [6]}); bad = [7 8</script>
            """).Tree;

        var all = ScriptDataReader.All(tree).ToList();

        Assert.Equal(["state", "a", "inner", "shop.items", "rows"], all.Select(found => found.Name));
        Assert.All(all, found => Assert.True(JsonNode.DeepEquals(found.Value, ScriptDataReader.Find(tree, found.Name))));
    }

    [Theory]
    [InlineData("[", "]")]
    [InlineData("{x:", "}")]
    [InlineData("[", "")]
    public void Data_nested_too_deeply_is_an_error(string opener, string closer)
    {
        var literal = Repeat(opener, 100_000) + "1" + Repeat(closer, 100_000);

        Assert.Contains("more than 256 deep", Assert.Throws<PageException>(() => Find("x = " + literal, "x")).Message);
        Assert.Contains("more than 256 deep", Assert.Throws<PageException>(() => literal.ParseJson()).Message);
        Assert.Throws<PageException>(() => Find($"x = JSON.parse('{literal}')", "x"));
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("1+", "")]
    [InlineData("!", "")]
    [InlineData("a=", "")]
    [InlineData("a.", "")]
    [InlineData("a?b:", "")]
    [InlineData("a=>", "")]
    [InlineData("`${", "}`")]
    [InlineData("\n<!--", "")]
    [InlineData("\n-->", "")]
    public void Deep_code_elsewhere_does_no_harm(string opener, string closer) =>
        Assert.Equal("[1]", Find($"y = {Repeat(opener, 100_000)}z{Repeat(closer, 100_000)};\nx = [1]", "x").Text("$"));

    [Fact]
    public void A_script_past_a_limit_of_size_is_an_error()
    {
        Assert.Contains("more than 1,000 digits", Assert.Throws<PageException>(() => Find($"x = [{Repeat("7", 100_000)}n]", "x")).Message);
        Assert.Contains("more than 50,000,000 characters", Assert.Throws<PageException>(() => new string('1', 50_000_001).ParseJson()).Message);
    }

    private static JsonNode Find(string script, string name) => ScriptDataReader.Find(Load($"<script>{script}</script>").Tree, name);
}
