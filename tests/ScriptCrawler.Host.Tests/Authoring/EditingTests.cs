using CsCheck;
using ScriptCrawler.Authoring.Editing;

namespace ScriptCrawler.Host.Tests.Authoring;

public sealed class EditingTests
{
    private const string Commented = """
        void Parse(Response p)
        {
            foreach (var card in p.Css("li"))
            {
                p.Emit(new
                {
                    // As the shop spells it.
                    a = card.Css("b").Text(),    // bold
                    p.Url,
                    c = Tidy(card)  // mine
                });
            }
        }
        """;

    private static string Edit(string script, Func<FieldEditor, string> change, int callback = 0) =>
        change(new FieldEditor(new ScriptOutline(script) is var outline ? outline : null, outline.Callbacks[callback]));

    private static string Link(string script, Func<LinkEditor, string> change) =>
        change(new LinkEditor(new ScriptOutline(script) is var outline ? outline : null, outline.Callbacks[0]));

    private static string Emitting(string item) => $"Start(\"x\", page => page.Emit({item}));";

    [Theory]
    [InlineData("new { a = 1 }", "new { a = 1, z = page.Url }")]
    [InlineData("new { a = 1, }", "new { a = 1, z = page.Url, }")]
    [InlineData("new { }", "new { z = page.Url }")]
    [InlineData("new { a = 1 /* one */ }", "new { a = 1, z = page.Url /* one */ }")]
    [InlineData("new\n{\n\ta = 1 // one\n}", "new\n{\n\ta = 1, // one\n\tz = page.Url\n}")]
    [InlineData("new {\r\n  a = 1,\r\n}", "new {\r\n  a = 1,\r\n  z = page.Url,\r\n}")]
    [InlineData("new\n  {\n  }", "new\n  {\n    z = page.Url,\n  }")]
    [InlineData("new JsonObject { [\"a b\"] = 1 }", "new JsonObject { [\"a b\"] = 1, [\"z\"] = page.Url }")]
    public void A_field_is_added_in_the_layout_of_its_neighbours(string item, string expected) =>
        Assert.Equal(Emitting(expected), Edit(Emitting(item), editor => editor.Add("z", "page.Url")));

    [Theory]
    [InlineData("new { a = 1, b = 2 }", "a", "new { b = 2 }")]
    [InlineData("new { a = 1, b = 2 }", "b", "new { a = 1 }")]
    [InlineData("new { a = 1 }", "a", "new { }")]
    [InlineData("new {\n  a = 1,\n  b = 2\n}", "b", "new {\n  a = 1\n}")]
    [InlineData("new {\n  a = 1, // why\n  b = 2,\n}", "a", "new {\n  // why\n  b = 2,\n}")]
    [InlineData("new {\r\n  a = 1\r\n    + 1,\r\n  b = 2,\r\n}", "a", "new {\r\n  b = 2,\r\n}")]
    public void A_field_is_removed_and_a_comment_beside_it_stays(string item, string name, string expected) =>
        Assert.Equal(Emitting(expected), Edit(Emitting(item), editor => editor.Remove(name)));

    [Fact]
    public void New_code_uses_the_script_s_own_names_but_not_inside_its_strings() => Assert.Contains(
        """z = p.Resolve(card.Css("page item").Attr("href"))""", Edit(Commented, editor => editor.Add("z", """page.Resolve(item.Css("page item").Attr("href"))""")));

    [Fact]
    public void A_field_moves_with_its_comments() => Assert.Contains(
        """
                    p.Url,
                    c = Tidy(card),  // mine
                    // As the shop spells it.
                    a = card.Css("b").Text()    // bold
                });
        """, Edit(Commented, editor => editor.Move("a", placeOf: "c")));

    [Theory]
    [InlineData("a", "name", "name = card.Css")]
    [InlineData("Url", "address", "address = p.Url,")]
    [InlineData("a", "class", "@class = card.Css")]
    [InlineData("a", "Price (£)", "Price = card.Css")]
    [InlineData("a", "2nd name", "_2nd_name = card.Css")]
    [InlineData("a", "x = 1, y", "x_1_y = card.Css")]
    public void A_typed_name_stays_a_name(string old, string typed, string expected) =>
        Assert.Contains(expected, Edit(Commented, editor => editor.Rename(old, editor.Fitting(typed))));

    [Fact]
    public void A_key_takes_any_name_as_text() => Assert.Equal(
        Emitting("""new JsonObject { ["\"] = Run(), [\u000Ax"] = 1 }"""),
        Edit(Emitting("""new JsonObject { ["a"] = 1 }"""), editor => editor.Rename("a", editor.Fitting("\"] = Run(), [\nx"))));

    [Fact]
    public void What_would_lose_or_break_code_is_refused()
    {
        string Refusal(string script, Func<FieldEditor, string> change) => Assert.Throws<EditException>(() => Edit(script, change)).Message;
        const string Dependent = """void D(Response page) { var row = page.State<JsonObject>(); row["a"] = 1; row["b"] = (int)row["a"] + 1; page.Emit(row); }""";

        Assert.Contains("called Url already", Refusal(Commented, editor => editor.Rename("a", "url")));
        Assert.Contains("needs a letter", Refusal(Commented, editor => editor.Fitting(" ? ")));
        Assert.Contains("would be lost", Refusal(Commented, editor => editor.SetValue("c", "page.Url")));
        Assert.Contains("class of the script's own", Refusal(Emitting("new Book { Title = 1 }"), editor => editor.Remove("Title")));
        Assert.Contains("left to your editor", Refusal(Emitting("Make(page)"), editor => editor.Add("z", "1")));
        Assert.Contains("in this order", Refusal(Dependent, editor => editor.Move("b", "a")));
    }

    [Fact]
    public void Any_edits_leave_valid_code_with_the_right_fields_and_every_comment() => Gen.Select(Gen.Int[0, 3], Gen.Int[0, 9], Gen.Int[0, 9]).Array[1, 12].Select(Gen.Bool).Sample(
        (steps, isOneLine) =>
        {
            var script = isOneLine ? Emitting("new { a = 1, /* bold */ page.Url, c = 3 /* mine */ }") : Commented;
            List<string> names = ["a", "Url", "c"];
            foreach (var (number, (kind, first, second)) in steps.Index())
            {
                var (from, to) = names.Count == 0 ? (0, 0) : (first % names.Count, second % names.Count);
                var name = kind == 0 || names.Count == 0 ? null : names[from];
                script = Edit(script, editor => name is null ? editor.Add($"n{number}", "page.Url")
                    : kind == 1 ? editor.Remove(name) : kind == 2 ? editor.Rename(name, $"n{number}") : editor.Move(name, names[to]));
                names.Remove(name);
                names.InsertRange(name is null ? names.Count : kind == 3 ? to : from, name is not null && kind == 1 ? [] : [name is not null && kind == 3 ? name : $"n{number}"]);
            }
            var outline = new ScriptOutline(script);
            Assert.False(outline.HasSyntaxErrors, script);
            Assert.Equal(names, outline.Callbacks[0].Fields.Select(field => field.Name));
            Assert.All(isOneLine ? ["bold", "mine"] : new[] { "bold", "mine", "spells" }, word => Assert.Contains(word, script));
        },
        seed: "0000000000aa", iter: 300, threads: 1);

    [Fact]
    public void The_next_page_is_added_changed_and_removed()
    {
        var script = $"AllowDomains(\"a.example\");\n{Commented}";

        var added = Link(script, editor => editor.SetNextPage("page.NextPage()", "www.a.example"));
        var changed = Link(added, editor => editor.SetNextPage("page.Css(\"a\").Attr(\"href\")", "www.b.example"));

        Assert.EndsWith("    p.Follow(p.NextPage(), Parse);\n}", added);
        Assert.Equal(added.Replace("p.NextPage()", "p.Css(\"a\").Attr(\"href\")").Replace("\"a.example\"", "\"a.example\", \"b.example\""), changed);
        Assert.Equal(script, Link(added, editor => editor.RemoveNextPage()));
    }

    [Fact]
    public void Following_records_keeps_the_item_as_it_is_written_and_takes_free_names()
    {
        var script = Commented.Replace("    foreach", "    var url = Details;\n    foreach");

        var followed = Link(script, editor => editor.FollowRecords("item.Attr(\"href\")", "a.example"));
        var added = Edit(followed, editor => editor.Add("z", "page.Url"), callback: 1);

        Assert.Contains("var url2 = card.Attr(\"href\");\n        var row = Item.From(" + script[script.IndexOf("new\n", StringComparison.Ordinal)..script.IndexOf("});", StringComparison.Ordinal)] + "}).ToJson();", followed);
        Assert.Contains("p.Follow(new Request(url2, Details2)", followed);
        Assert.Contains("    {\n        row[\"z\"] = page.Url;\n    }", added);
        Assert.Contains("called a already", Assert.Throws<EditException>(() => Edit(followed, editor => editor.Add("a", "1"), callback: 1)).Message);
    }
}
