using Microsoft.Data.Sqlite;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs.History;

namespace ScriptCrawler.Host.Tests.History;

public sealed class ComparisonTests : HistoryTest
{
    [Fact]
    public async Task New_changed_and_gone_items_have_their_fields_behind_the_two_of_the_change()
    {
        Page("/", """{"id":"a","price":1,"note":"x"}""", """{"id":"b","price":2}""", "c");
        Assert.Equal(["new a", "new b", "new c"], await RunAsync());
        Page("/", "d", """{"id":"a","price":5,"tags":["t"]}""", "c");
        await RunAsync();

        Assert.Equal(
            [
                """{"change":"new","changedFields":[],"id":"d"}""",
                """{"change":"changed","changedFields":["price","tags","note"],"id":"a","price":5,"tags":["t"]}""",
                """{"change":"gone","changedFields":[],"id":"b","price":2}""",
            ],
            Changes.Select(change => change.ToJsonString()));
        Assert.Empty(await RunAsync());
    }

    [Theory]
    [InlineData("""  "x":1,"y":{"p":1,"q":2}  """, """  "y":{"q":2,"p":1},"x":1  """, false)]
    [InlineData("""  "x":1.50  """, """  "x":1.5,"y":null  """, false)]
    [InlineData("""  "x":100.0  """, """  "x":100  """, false)]
    [InlineData("""  "x":"\u00e9"  """, """  "x":"é"  """, false)]
    [InlineData("""  "x":100  """, """  "x":1  """, true)]
    [InlineData("""  "x":1  """, """  "x":"1"  """, true)]
    [InlineData("""  "x":[1,2]  """, """  "x":[2,1]  """, true)]
    [InlineData("""  "x":[[1],2]  """, """  "x":[1,[2]]  """, true)]
    [InlineData("""  "x":1,"y":2  """, """  "x":2,"y":1  """, true)]
    [InlineData("""  "x":""  """, """  "x":null  """, true)]
    [InlineData("""  "x":true  """, """  "x":false  """, true)]
    [InlineData("""  "x":9007199254740993  """, """  "x":9007199254740992  """, true)]
    public async Task Only_another_value_is_a_change(string before, string after, bool isChange)
    {
        Page("/", $$"""{"id":"a",{{before}}}""", "b");
        await RunAsync();
        Page("/", "b", $$"""{{{after}},"id":"a"}""");

        Assert.Equal(isChange ? ["changed a"] : [], await RunAsync());
        Assert.All(Changes, change => Assert.Contains("x", change["changedFields"].AsArray().GetValues<string>()));
    }

    [Fact]
    public void The_stored_hash_of_an_item_stays_what_it_is()
    {
        using var item = Item.From(new { id = "é", price = 1.5, tags = new object[] { true, null, new { a = 1 } } }).Parse();

        Assert.Equal(-1303223371212181166, ItemValues.HashOf(item.RootElement));
    }

    [Fact]
    public async Task Each_version_has_the_first_and_the_last_run_that_saw_it()
    {
        string[][] pages = [["a", "b"], ["a", "b"], ["""{"id":"a","x":1}"""], null, ["""{"id":"a","x":1}""", "b"], null];
        Page("/", "/list");
        foreach (var entries in pages)
        {
            Page("/list", entries ?? ["throw"]);
            await RunAsync();
        }

        Assert.Equal(
            ["a 01-02", "a1 03-05", "b 01-02", "b 05-05"],
            History.ReadVersions().Select(item => item.ToJson()).Select(row => $"{row["id"]}{row["x"]} {((string)row["firstSeen"])[8..10]}-{((string)row["lastSeen"])[8..10]}"));
        Assert.Equal("a replaced, a current 1, b gone, b current", Query(
            "SELECT group_concat(line, ', ') FROM (SELECT concat_ws(' ', key, state, item ->> 'x') AS line FROM item_versions ORDER BY key, id)"));
    }

    [Fact]
    public async Task An_unchanged_run_writes_no_item()
    {
        Page("/", [.. Enumerable.Range(0, 5000).Select(number => $"item-{number}")]);
        await RunAsync();
        var before = File.ReadAllBytes(History.FullPath);
        await RunAsync();
        var after = File.ReadAllBytes(History.FullPath);

        Assert.Equal(before.Length, after.Length);
        Assert.InRange(before.Chunk(4096).Zip(after.Chunk(4096)).Count(page => !page.First.SequenceEqual(page.Second)), 1, 3);
    }

    [Fact]
    public async Task Of_items_with_one_key_the_same_one_is_kept_in_any_order()
    {
        string[] items = ["""{"id":"a","x":1}""", """{"id":"a","x":2}""", "b", "b"];
        Page("/", items);
        await RunAsync();
        Page("/", [.. items.Reverse(), """{"id":"a","x":3}"""]);

        Assert.Empty(await RunAsync());
        Assert.Equal((2, 1, "a"), (Update.Counts.Conflicting, Update.Counts.Repeated, Update.SharedKey));
    }

    [Fact]
    public async Task A_key_of_several_fields_needs_them_all_and_keeps_them_apart()
    {
        KeyFields = ["Shop.name", "ID"];
        Page("/", """{"shop":{"name":"a,b"},"id":"c"}""", """{"shop":{"name":"a"},"id":"b,c"}""", """{"shop":{"name":" "},"id":"d"}""", "e");

        Assert.Equal(["new b,c", "new c"], await RunAsync());
        Assert.Equal(2, Update.Counts.Keyless);
    }

    [Fact]
    public async Task A_key_is_only_text()
    {
        string[] ids = ["'); DROP TABLE versions; --", "a\\u0000b", "a\\u0000c", "A", "a", "1", "01"];
        Page("/", [.. ids.Select(id => $$"""{"id":"{{id}}"}""")]);

        Assert.Equal(ids.Length, (await RunAsync()).Length);
        Assert.Empty(await RunAsync());
    }

    [Fact]
    public async Task An_items_own_field_with_the_name_of_a_leading_one_gets_a_number()
    {
        Page("/", """{"id":"a","change":"+1%","change_2":0,"lastSeen":"May"}""");
        await RunAsync();

        Assert.Equal("""change=new changedFields=[] id=a change_3=+1% change_2=0 lastSeen=May""", string.Join(' ', Changes[0].Select(field => $"{field.Key}={field.Value}")));
        Assert.Equal("May", (string)History.ReadVersions().Single().ToJson()["lastSeen_2"]);
    }

    [Fact]
    public async Task A_version_that_the_user_has_edited_still_comes_out_as_one_line()
    {
        Page("/", "a", "b");
        await RunAsync();
        Query("UPDATE versions SET item = iif(key = 'a', ' {' || char(10) || '\"id\": [1,' || char(10) || '2] }', '{}')");

        Assert.Equal([""","id":[1,2]}""", "}"], History.ReadVersions().Select(item => item.ToString().Split("Z\"")[^1]));
    }

    [Fact]
    public async Task With_KeepOrder_the_changes_are_in_the_order_of_the_site()
    {
        Page("/", "/slow", "/fast");
        Page("/fast", "b");
        Site.On("/slow", async _ =>
        {
            await Task.Delay(200);
            return Reply.Html("<li>a</li>");
        });
        await RunAsync(spider =>
        {
            spider.Settings.KeepOrder = true;
            spider.Start(Site.Url(), Read);
        });

        Assert.Equal(["a", "b"], Changes.Select(change => (string)change["id"]));
    }

    private string Query(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={History.FullPath};Pooling=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return (string)command.ExecuteScalar();
    }
}
