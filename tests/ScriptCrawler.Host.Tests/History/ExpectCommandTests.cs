using System.Text.Json.Nodes;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Host.Tests.Commands;

namespace ScriptCrawler.Host.Tests.History;

public sealed class ExpectCommandTests : CommandTest
{
    private const string Spider = """
        Expect(minItems: 2, filled: ["title", "price"]);
        Start("SITE/", page =>
        {
            foreach (var row in page.Css(".book"))
                page.Emit(new
                {
                    title = row.Css("h2").Text(),
                    price = row.Css(".price").Text(),
                });
        });
        """;

    [Fact]
    public async Task A_missed_field_is_named_with_its_numbers_and_its_selector_even_when_quiet()
    {
        Save(Spider);
        Folder.Write("books.csv", "last week's");
        Site["/"] = Reply.Html("<div class=book><h2>A</h2><p class=price>1</p></div><div class=book><h2>B</h2><p class=cost>2</p></div>");
        using var run = await RunAsync("run", "spider.csx", "-O", "books.csv", "-q", "--stats", "stats.json");

        Assert.Matches(@"price is filled in 1 of 2 items \(50%\), but Expect asks for 90%  \(spider.csx, line 8\)\s+It is read with:\s+\.price", run.ExitsWith(3).Errors);
        Assert.DoesNotContain("title", run.Errors);
        Assert.Contains("This run's items are in books.csv.partial.jsonl", run.Errors);
        Assert.Equal("last week's", Folder.Read("books.csv"));
        Assert.Equal(2, File.ReadAllLines(Folder["books.csv.partial.jsonl"]).Length);
        var finding = JsonNode.Parse(Folder.Read("stats.json"))["findings"][0];
        Assert.Equal(("missedExpectation", "price", 0.5), ((string)finding["kind"], (string)finding["subject"], (double)finding["fillRate"]));
    }

    [Fact]
    public async Task Too_few_items_name_the_selector_that_never_matched()
    {
        Save(Spider);
        Folder.Write("books.csv", "last week's");
        Site["/"] = Reply.Html("<div class=card><h2>A</h2></div>");
        using var run = await RunAsync("run", "spider.csx", "-O", "books.csv", "-q");

        Assert.Matches(@"the run gave 0 items, but Expect asks for at least 2 .*\s+These selectors never matched:\s+\.book", run.ExitsWith(3).Errors);
        Assert.Equal("last week's", Folder.Read("books.csv"));
    }

    [Fact]
    public async Task A_scripts_own_Key_and_Expect_win()
    {
        Save("""var Key = "mine"; string Expect(int n) => Key + n; Start("SITE/", page => page.Emit(new { value = Expect(1) }));""");
        Site["/"] = Reply.Html("");
        using var run = await RunAsync("run", "spider.csx");

        Assert.Equal("mine1", (string)run.ExitsWith(0).Items.Single()["value"]);
    }

    [Theory]
    [InlineData("""void F(Response p) => p.Emit(new { price = p.Css(".a").XPath("./b").Text() });""", ".a ./b")]
    [InlineData("""void F(Response p) { var box = p.Css(".a"); var price = box.Css("b").Text(); p.Emit(new { price }); }""", ".a b")]
    [InlineData("""record B(string Title, string Price); void F(Response p) => p.Emit(new B(p.Css("h1").Text(), p.Css(".a").Text()));""", ".a")]
    [InlineData("""void F(Response p) { var b = new B(); b.Price = p.Css(".a").Text(); }""", ".a")]
    [InlineData("""void F(Response p) { row["price"] = p.Json.Number("offers[0].price"); }""", "offers[0].price")]
    [InlineData("""const string S = ".a"; void F(Response p) => p.Emit(new { price = p.Css(S).Text() });""", ".a")]
    [InlineData("""string T(Response p, string css) => p.Css(css).Text(); void F(Response p) => p.Emit(new { price = T(p, ".a") });""", ".a")]
    [InlineData("""string P(Response p) => p.Css(".a").Text() + P(p); void F(Response p) => p.Emit(new { price = P(p) });""", ".a")]
    [InlineData("""void F(Response p) => p.Emit(new { price = 1, title = p.Css("h1").Text() });""", null)]
    public void A_fields_selectors_are_found_however_the_script_writes_it(string script, string? expected) =>
        Assert.Equal(expected, FieldSelectors.Of(new ScriptOutline(script), "price") is var (selectors, _) ? string.Join(' ', selectors) : null);
}
