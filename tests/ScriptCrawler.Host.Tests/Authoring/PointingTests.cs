using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Pointing;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Authoring;

public sealed class PointingTests : PlanTest
{
    private static readonly string Cards = "<h1>Pots</h1><ul>" + string.Concat(Enumerable.Range(1, 5).Select(number => $"""
        <li class="card{(number == 4 ? " advert" : "")}"><h3><a href="/pot/{number}">Pot number {number}</a></h3><img data-src="/{number}.png">
        {(number == 2 ? "<i class=sold>Sold out</i>" : "")}<p class=facts><b>Glaze {(char)('a' + number)}</b> <span class={(number == 5 ? "offer" : "price")}>£{number}.50</span></p>
        <time>{number} May 2026</time></li>
        """)) + "</ul><ol><li class=extra><h3>Pot number 6</h3></ol><aside>" + string.Concat(Enumerable.Range(1, 4).Select(number =>
        $"<div class=class><h4>Class on day {number}</h4><p class=fee>£{number}0</p></div>")) + "</aside>";

    private string script = """
        void Parse(Response page)
        {
            foreach (var item in page.Css("li.card"))
            {
                page.Emit(new { title = item.Css("h3").Text(), site = page.Url });
            }
        }
        """;

    private Response page;

    private CallbackOutline Callback => new ScriptOutline(script).Callbacks[0];

    private FieldPointer Fields => Pointer((outline, callback, picker) => new FieldPointer(outline, callback, picker));

    private PagePointer Links => Pointer((outline, callback, picker) => new PagePointer(outline, callback, picker));

    private T Pointer<T>(Func<ScriptOutline, CallbackOutline, FieldPicker, T> make) =>
        make(new ScriptOutline(script) is var outline ? outline : null, outline.Callbacks[0], new FieldPicker(new PageRecords(page, outline.Callbacks[0]), []));

    private async Task ShowAsync(string html)
    {
        Site["/"] = Reply.Html(html);
        await using var visitor = await PageVisitor.OpenAsync(new Spider());
        page = await visitor.GetAsync(WebUrl.Parse(Site.Url()));
    }

    private int At(string css, int index = 0) => page.Css(css)[index].Now().Node;

    /// <returns>The code of the gesture's field afterwards.</returns>
    private string Do(Gesture gesture)
    {
        script = gesture.Edit();
        return Callback.Fields.FirstOrDefault(field => field.Name == gesture.Field)?.Node.ToString();
    }

    [Theory]
    [InlineData("span.price", "Auto", 4, """price = item.Css("span.price").Text().ToNumber()""")]
    [InlineData("span.price", "Text", 4, """price = item.Css("span.price").Text()""")]
    [InlineData("b", "Auto", 5, """facts = item.Css("p.facts b").Text()""")]
    [InlineData("time", "Auto", 5, """date = item.Css("time").Text().ToDate()""")]
    [InlineData("h3 a", "Number", 5, """.Text().ToNumber()""")]
    [InlineData("h3", "Link", 5, """url = page.Resolve(item.Css("h3 a").Attr("href"))""")]
    [InlineData("img", "Auto", 5, """image = page.Resolve(item.Css("img").Attr("data-src"))""")]
    [InlineData("i", "Auto", 1, """sold = item.Css("i.sold").Text()""")]
    [InlineData("h1", "Auto", 1, """heading = page.Css("h1").Text()""")]
    public async Task A_click_adds_the_element_and_outlines_what_the_field_will_read(string css, string kind, int outlined, string code)
    {
        await ShowAsync(Cards);

        var gesture = Fields.Click(At(css), Enum.Parse<ValueKind>(kind), selected: null);

        Assert.Equal(outlined, gesture.Elements.Count);
        Assert.EndsWith(code, Do(gesture));
    }

    [Fact]
    public async Task A_heading_is_taken_whole_and_a_very_deep_element_is_found()
    {
        await ShowAsync($"<h1><code>pots</code> and all about them</h1>{string.Concat(Enumerable.Repeat("<div>", 300))}<b class=depth>Far down</b><u>Nameless</u>");

        Assert.EndsWith(": pots and all about them", Fields.Click(At("h1"), ValueKind.Auto, null).Label);
        Assert.EndsWith("""page.Css("b.depth").Text()""", Do(Fields.Click(At("b"), ValueKind.Auto, null)));
        Assert.EndsWith("""page.Css("u").Text()""", Do(Fields.Click(At("u"), ValueKind.Auto, null)));
    }

    [Fact]
    public async Task A_value_that_is_a_field_already_is_selected_and_one_of_the_wrong_kind_is_refused()
    {
        await ShowAsync(Cards);

        Assert.Equal(("title", null), Fields.Click(At("h3 a", 2), ValueKind.Auto, null) is var again ? (again.Field, again.Edit) : default);
        Assert.Equal("\"Glaze b\" cannot be read as a number.", Assert.Throws<EditException>(() => Fields.Click(At("b"), ValueKind.Number, null)).Message);
        Assert.Equal("There is no link here.", Assert.Throws<EditException>(() => Fields.Click(At("time"), ValueKind.Link, null)).Message);
    }

    [Fact]
    public async Task A_second_click_widens_or_narrows_and_keeps_the_user_s_code_around_the_selector()
    {
        await ShowAsync(Cards);
        script = script.Replace("site = page.Url", "cost = item.Css(\"span.price\").Text().ToUpper()");

        Assert.Equal("""cost = item.Css("p.facts").Text().ToUpper()""", Do(Fields.Click(At("span.price"), ValueKind.Auto, "cost")));
        Assert.Equal("""cost = item.Css("p.facts b").Text().ToUpper()""", Do(Fields.Click(At("b", 3), ValueKind.Auto, "cost")));
    }

    [Theory]
    [InlineData("shared.ToUpper()")]
    [InlineData("item.Css(\"span.price::text\").Get()")]
    public async Task A_selector_that_other_code_depends_on_is_left_alone(string value)
    {
        await ShowAsync(Cards);
        script = script.Replace("page.Emit", "var shared = item.Css(\"span.price\").Text(); page.Emit").Replace("site = page.Url", $"cost = {value}");

        Assert.Throws<EditException>(() => Do(Fields.Click(At("span.price"), ValueKind.Auto, "cost")));
        Assert.Throws<EditException>(() => Fields.Toggle(At("span.offer"), "cost"));
    }

    [Fact]
    public async Task Matches_are_taken_into_a_field_or_a_list_and_left_out_of_it()
    {
        await ShowAsync(Cards);
        Do(Fields.Click(At("span.price"), ValueKind.Auto, null));

        Assert.Contains("\"span.price, span.offer\"", Do(Fields.Toggle(At("span.offer"), "price")));
        Assert.Contains("\":is(span.price, span.offer):not(.offer)\"", Do(Fields.Toggle(At("span.offer"), "price")));

        Do(Links.ToggleRecord(At(".advert b")));
        Assert.Equal("""page.Css("li.card:not(.advert)")""", Callback.Loop.Expression.ToString());
        Do(Links.ToggleRecord(At(".extra h3")));
        Assert.Equal([At("li"), At("li", 1), At("li", 2), At("li", 4), At("li", 5)], new PageRecords(page, Callback).Records.Select(record => record.Head));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Another_list_brings_its_own_fields(bool hasNoLoop)
    {
        await ShowAsync(Cards);
        script = hasNoLoop ? "void Parse(Response page)\n{\n    // Mine.\n    page.Emit(new { page.Url });\n}" : script.Replace("    foreach", "    // Mine.\n    foreach");

        Do(Links.TakeList(new ListChoices(page).Around(At(".fee"))));

        Assert.Contains("    // Mine.\n    foreach (var item in page.Css(\"div.class\"))\n    {\n        page.Emit(new {", script);
        Assert.Equal(hasNoLoop ? ["title", "price"] : ["site", "title", "price"], Callback.Fields.Select(field => field.Name));
    }

    [Fact]
    public async Task A_table_that_is_read_by_its_headings_gets_the_heading_of_the_cell()
    {
        await ShowAsync("<table><tr><th>Town<th>People \"counted\"<tr><td rowspan=2>Aby<td>120<tr><td><b>1,300</b></table>");
        script = script.Replace("""Css("li.card")""", """Css("table").Table()""").Replace("""item.Css("h3").Text()""", """item["Town"]""");

        var gesture = Fields.Click(At("b"), ValueKind.Auto, null);

        Assert.Equal([At("td", 1), At("td", 2)], gesture.Elements);
        Assert.Equal("""people_counted = item["People \"counted\""].ToNumber()""", Do(gesture));
    }

    [Theory]
    [InlineData("<a href=/2 rel=next id=x1>Next</a>", "page.NextPage()")]
    [InlineData("<div class=go><a href=/2 id=x1>Yonder</a></div>", """page.Css("a:contains('Yonder')").Attr("href")""")]
    [InlineData("<a href=/2 id=x1 title=Yonder></a><a href=/3 title=Hither></a>", """page.Css("a[title='Yonder']").Attr("href")""")]
    [InlineData("<a href=/9 rel=next>Next</a><p><b class=here>1</b><a href=/2 id=x1>2</a><a href=/3>3</a>", """page.Css("b.here + a").Attr("href")""")]
    public async Task The_next_page_gets_a_selector_that_holds_on_later_pages(string pager, string code)
    {
        await ShowAsync(Cards + pager);

        Do(Links.MarkNextPage(At("#x1")));

        Assert.Equal(code, Callback.NextPage.ArgumentList.Arguments[0].ToString());
    }

    [Fact]
    public async Task A_page_s_text_never_becomes_code()
    {
        await ShowAsync(string.Concat(Enumerable.Range(1, 4).Select(number => $"""<li class=card><h3>Pot {number}</h3><dl><dt>a"); Run('\<dd>x{number}<dt>b:<dd>y{number}</dl>""")));

        Do(Fields.Click(At("dd"), ValueKind.Auto, null));

        var callback = Callback;
        Assert.False(new ScriptOutline(script).HasSyntaxErrors);
        Assert.DoesNotContain(Callback.Node.Calls(), call => call.MethodName() == "Run");
        Assert.Equal([.. Enumerable.Range(0, 4).Select(record => At("dd", 2 * record))], new PageRecords(page, callback).ElementsOf(FieldQuery.Of(callback.Fields[^1], callback)));
    }
}
