using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Planning;
using static ScriptCrawler.Host.Tests.Authoring.Shop;

namespace ScriptCrawler.Host.Tests.Authoring;

public sealed class PageKindTests : PlanTest
{
    [Fact]
    public async Task An_article_is_one_item_whatever_lists_stand_around_it()
    {
        var plan = await PlanAsync(Story("The Long Winter", "Ada Example") + $"<ul>{Each(6, Card)}</ul>");
        Assert.Equal("title url author published text", NamesOf(plan));
        Assert.Equal(["The Long Winter|Ada Example"], RowsOf(plan, "title", "author"));
    }

    [Fact]
    public async Task A_product_is_read_from_its_structured_data_and_its_facts() =>
        Assert.Equal(["Copper Ladle|002|Brand S|#3.50|Stuff m"], RowsOf(await PlanAsync(Product(2)), "title", "sku", "brand", "price", "material"));

    [Fact]
    public async Task A_product_with_no_structured_data_is_told_by_the_price_under_its_heading() => Assert.Equal(
        ["Fern Jug|#8.25|Clay"],
        RowsOf(await PlanAsync(Page($"<p class=price>£8.25</p><dl><dt>Material<dd>Clay</dl>", "Fern Jug") + $"<ul>{Each(4, Card)}</ul>"), "title", "price", "material"));

    [Fact]
    public async Task Examples_on_a_page_with_no_list_make_one_item() =>
        Assert.Equal(["#42|Open"], RowsOf(await PlanAsync("<h1>Gauge</h1><p>Now <b id=level>42</b><p class=state>Open", "level=42", "state=Open"), "level", "state"));

    [Fact]
    public async Task Menus_alone_are_nothing_to_collect()
    {
        Site["/"] = Reply.Html(Page("<p>Welcome."));
        Assert.Null((await ProposeAsync()).Plan);
    }

    [Fact]
    public async Task Records_in_a_script_are_read_rather_than_its_menu()
    {
        var menu = Each(20, number => $"{{label: 'Part {number}', href: '/m/{number}'}},");
        var things = Each(3, number => $"{{name: '{Names[number]}', url: '/p/{number}', price: {{amount: {number}.5}}, 'first-tag': ['a', 'b{number}']}},");
        var plan = await PlanAsync($"<div id=app></div><script>window.STATE = {{menu: [{menu}], shop: {{things: [{things}]}}}};</script>");
        Assert.Equal("Birch Tray|/p/1|#1.5|a, b1", RowsOf(plan, "name", "url", "price", "first_tag")[1]);
    }

    [Theory]
    [InlineData("/?page=1", "\"total_pages\": 2", "/?page=2", "number < data.Number(\"total_pages\")")]
    [InlineData("/?offset=0", "\"total\": 6", "/?offset=3", "< data.Number(\"total\")")]
    [InlineData("/", "\"has_next\": true", "/?page=2", "data.Text(\"has_next\") == \"true\"")]
    [InlineData("/", "\"links\": {\"next\": \"/more\"}", "/more", "links.next")]
    [InlineData("/", "\"next_cursor\": \"abc\"", "/?cursor=abc", "WithQuery(\"cursor\"")]
    public async Task A_list_in_JSON_goes_on_as_its_API_says(string first, string fact, string second, string code)
    {
        Reply Json(int from) => Reply.Text($$"""{"items": [{{string.Join(',', Names[from..(from + 3)].Select(name => $$"""{"name": "{{name}}"}"""))}}], {{fact}}}""", "application/json");
        Site.OnOther(hit => hit.Target == second ? Json(3) : Json(0));
        var plan = (await ProposeAsync(target: first)).Plan!;
        Assert.Equal(Names[..6], RowsOf(plan, "name"));
        Assert.Contains(code, ScriptOf(plan));
    }

    [Fact]
    public async Task A_page_number_that_the_API_ignores_is_not_followed_for_ever()
    {
        Site.OnOther(_ => Reply.Text("""[{"name": "One"}, {"name": "Two"}]""", "application/json"));
        var proposal = await ProposeAsync(target: "/?page=1");
        Assert.Null(proposal.Plan!.Paging);
        Assert.Contains(proposal.Notes, note => note.Contains("these records only"));
    }

    [Fact]
    public async Task Details_that_are_articles_add_their_author_and_text()
    {
        Site["/"] = Reply.Html(List(0, 4));
        Site.OnOther(hit => hit.Path.StartsWith("/p/", StringComparison.Ordinal) ? Reply.Html(Story(Names[hit.Path[^1] - '0'], "Ada Example")) : Reply.Empty(404));
        var plan = (await ProposeAsync(new Wishes([], Details: true))).Plan!;
        Assert.EndsWith("image author published text", NamesOf(plan));
        Assert.StartsWith("Ada Example|Paragraph 0 of Birch Tray", RowsOf(plan, "author", "text")[1]);
    }

    [Fact]
    public async Task Structured_data_is_read_on_pages_whose_titles_do_not_name_it()
    {
        Site["/"] = Reply.Html(List(0, 4));
        Site.OnOther(hit => Reply.Html(hit.Path.StartsWith("/p/", StringComparison.Ordinal) ? Product(hit.Path[^1] - '0').Replace($">{Names[hit.Path[^1] - '0']}", ">Shop") : ""));
        Assert.Equal(["000", "001", "002", "003"], RowsOf((await ProposeAsync(new Wishes([], Details: true))).Plan!, "sku"));
        Assert.Equal(["002"], RowsOf((await ProposeAsync(target: "/p/2")).Plan!, "sku"));
    }

    [Fact]
    public async Task An_example_may_be_on_a_records_own_page_and_only_a_few_of_those_are_fetched()
    {
        Site["/"] = Reply.Html(List(0, 10));
        Site.OnOther(hit => hit.Path.StartsWith("/p/", StringComparison.Ordinal) ? Reply.Html(Product(hit.Path[^1] - '0')) : Reply.Empty(404));
        var plan = (await ProposeAsync(new Wishes([new Example("name", "Amber Kettle"), new Example("stuff", "Stuff k")], Details: true))).Plan!;
        Assert.Equal("Birch Tray|Stuff l", RowsOf(plan, "name", "stuff")[1]);
        Assert.Equal(["/", "/p/0", "/p/1", "/p/2", "/p/9"], Site.Pages);

        var onlyThere = (await ProposeAsync(new Wishes([new Example("stuff", "Stuff k")], Details: true))).Plan!;
        Assert.Equal(["Stuff k", "Stuff l"], RowsOf(onlyThere, "stuff")[..2]);
    }

    [Fact]
    public async Task A_next_page_that_robots_txt_forbids_is_not_fetched()
    {
        (Site["/"], Site["/robots.txt"]) = (Reply.Html(List(0, 4, "/2")), Reply.Text("User-agent: *\nDisallow: /2"));
        Assert.Contains((await ProposeAsync()).Notes, note => note.Contains("robots.txt"));
        Assert.Equal(["/"], Site.Pages);
    }
}
