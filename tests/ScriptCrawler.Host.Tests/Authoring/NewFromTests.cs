using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using ScriptCrawler.Host.Tests.Commands;
using static ScriptCrawler.Host.Tests.Authoring.Shop;

namespace ScriptCrawler.Host.Tests.Authoring;

/// <summary>From a URL to rows, by the real command.</summary>
public sealed class NewFromTests : CommandTest
{
    private const string Hostile = "\"); System.IO.File.WriteAllText(\"hacked\", \"\"); //\\ '{x}\u2028\u202E\u001B[31m*/";

    [Fact]
    public async Task A_list_becomes_a_short_spider_that_reads_all_its_pages_in_order()
    {
        (Site["/"], Site["/2"], Site["/3"]) = (Reply.Html(List(0, 4, "/2")), Reply.Html(List(4, 4, "/3")), Reply.Html(List(8, 4)));
        using var made = (await RunAsync("new", "s", "--from", Site.Url())).ExitsWith(0);
        Assert.Matches(@"Found 4 records[^$]*title +url +price[^$]*Amber Kettle[^$]*checked on the next page[^$]*--list 2 +4 records: Old thing a", made.Output);
        Assert.Contains("Next: scriptcrawl run s.csx -O s.xlsx", made.Errors);
        Assert.InRange(Folder.Read("s.csx").Split('\n').Length, 15, 30);

        var items = await ItemsAsync();
        Assert.Equal(Names, Column(items, "title"));
        Assert.Equal($$"""{"title":"Amber Kettle","url":"{{Site.Url("/p/0")}}","price":1.50,"maker":"Works A","image":"{{Site.Url("/img/0.jpg")}}"}""", items[0].ToJsonString());
    }

    [Fact]
    public async Task Details_are_added_and_a_record_with_no_link_or_a_shared_or_dead_one_keeps_its_row()
    {
        Site["/"] = Reply.Html(Page($"<ul>{Each(6, Card)}{Card(6).Replace("/p/6", "/p/0")}{Card(7).Replace(" href=\"/p/7\"", "")}</ul>"));
        Site.OnOther(hit => hit.Path.StartsWith("/p/", StringComparison.Ordinal) ? Reply.Html(Product(hit.Path[^1] - '0')) : Reply.Empty(404));
        Site["/p/4"] = Reply.Empty(404);
        var items = await WriteAndRunAsync(Site.Url(), "--details");
        Assert.Equal(Names[..8], Column(items, "title").Order());
        Assert.Equal(["000", "001", "002", "003", "005", "000"], items.Where(item => item["sku"] is not null).Select(item => (string?)item["sku"]));
        Assert.Equal("Stuff n", (string?)items.Single(item => (string?)item["title"] == "Dune Bowl")["material"]);
    }

    [Fact]
    public async Task A_saved_file_is_read_where_it_is_and_so_is_its_next_page()
    {
        Folder.Write("my pages/größe #1.html", List(0, 4, "two.html"));
        Folder.Write("my pages/two.html", List(4, 3));
        Assert.Equal(Names[..7], Column(await WriteAndRunAsync("my pages/größe #1.html"), "title"));
    }

    [Theory]
    [InlineData("application/rss+xml", "<rss xmlns:dc='d'><channel><title>News</title>{0}</channel></rss>",
        "<item><title>{0}</title><link>http://news.example/{1}</link><dc:creator>By {1}</dc:creator><description>&lt;p>About {0} and more&lt;/p></description></item>")]
    [InlineData("application/atom+xml", "<feed xmlns='http://www.w3.org/2005/Atom'><title>News</title>{0}</feed>",
        "<entry><title>{0}</title><link rel='edit' href='http://news.example/edit/{1}'/><link href='http://news.example/{1}'/><author><name>By {1}</name></author></entry>")]
    [InlineData("text/csv", "title;url;author\n{0}", "{0};http://news.example/{1};By {1}\n")]
    public async Task A_feed_gets_the_spider_for_its_format(string type, string whole, string entry)
    {
        Site["/"] = Reply.Text(whole.Replace("{0}", Each(3, row => entry.Replace("{0}", Names[row]).Replace("{1}", $"{(char)('x' + row)}"))), type);
        var items = await WriteAndRunAsync(Site.Url());
        Assert.Equal(Names[..3], Column(items, "title"));
        Assert.Equal(("http://news.example/y", "By y"), ((string?)items[1]["url"], (string?)items[1]["author"]));
    }

    [Fact]
    public async Task An_article_gets_a_spider_that_gives_it_whole()
    {
        Site["/"] = Reply.Html(Story("The Long Winter", "Ada Example"));
        var item = Assert.Single(await WriteAndRunAsync(Site.Url()));
        Assert.Equal(5, ((string)item["text"]!).Split('\n').Count(line => line.StartsWith("Paragraph", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Hostile_classes_headings_labels_and_URLs_never_become_code()
    {
        var (html, name) = (WebUtility.HtmlEncode(Hostile), WebUtility.HtmlEncode("\");Stop();//\\'"));
        Site.OnOther(_ => Reply.Html(Page(
            $"<table><tr><th>class<th>{html}<th>ToString" + Each(5, row => $"<tr class='{name}'><td>{Names[row]}<td><i class='{name}'>{html}{row}</i><td>v{(char)('a' + row)}") + "</table>", html)));
        using var made = (await RunAsync("new", "s", "--from", Site.Url("/\";Stop();//\\?q=\\\"{x}"))).ExitsWith(0);
        Assert.DoesNotContain('\u001B', made.Output + made.Errors);
        Assert.DoesNotMatch("[\u001B\u2028\u202E]", Folder.Read("s.csx"));

        var items = await ItemsAsync();
        Assert.Equal(Names[..5], Column(items, "class"));
        Assert.Contains(items[4].AsObject(), field => (string?)field.Value == Hostile.Replace('\u2028', ' ') + "4");
        Assert.False(File.Exists(Path.Combine(Folder.Path, "hacked")));
    }

    [Fact]
    public async Task Hostile_keys_and_field_names_never_become_code()
    {
        var rows = Names[..4].Select(name => new Dictionary<string, string> { [Hostile] = name, ["url"] = $"/{name[0]}", ["note"] = $"On {name[^3..]}" });
        Site["/"] = Reply.Html($"<script type=application/json id='{WebUtility.HtmlEncode(Hostile)}'>{JsonSerializer.Serialize(new Dictionary<string, object> { [Hostile] = rows })}</script>");
        var items = await WriteAndRunAsync(Site.Url(), "--field", "Unit \"price\"\n}); //=Birch Tray");
        Assert.Equal(Names[..4], Column(items, "Unit \"price\"\n}); //"));
    }

    [Theory]
    [InlineData(1, "No list, article, product or feed was found[^$]*--field", "--from", "SITE/empty")]
    [InlineData(1, "answered HTTP 404", "--from", "SITE/gone")]
    [InlineData(1, "--field price: The page does not show \"99.99\"", "--from", "SITE/", "--field", "title=Birch Tray", "--field", "price=99.99")]
    [InlineData(1, "None of the records' own pages could be read", "--from", "SITE/", "--details")]
    [InlineData(2, "numbered from 1 to", "--from", "SITE/", "--list", "9")]
    [InlineData(2, "There is no file saved.html", "--from", "saved.html")]
    [InlineData(2, "--field a is given twice", "--from", "SITE/", "--field", "a=1", "--field", "a=2")]
    [InlineData(2, "needs quotes", "--from", "SITE/", "--field", "title=Birch", "Tray")]
    [InlineData(2, "--details needs a page", "--details")]
    public async Task What_cannot_be_done_is_explained_and_nothing_is_written(int status, string message, params string[] arguments)
    {
        (Site["/"], Site["/empty"]) = (Reply.Html(List(0, 4)), Reply.Html("<p>Welcome."));
        using var made = (await RunAsync(["new", "s", .. arguments.Select(argument => argument.Replace("SITE", Site.Origin))])).ExitsWith(status);
        Assert.Matches(message, made.Errors);
        Assert.False(File.Exists(Path.Combine(Folder.Path, "s.csx")));
    }

    [Fact]
    public async Task A_script_that_exists_is_left_alone_and_nothing_is_fetched()
    {
        Save("// mine", "s.csx");
        using var made = (await RunAsync("new", "s", "--from", Site.Url())).ExitsWith(2);
        Assert.Equal(("// mine", 0), (Folder.Read("s.csx"), Site.Hits.Count));
    }

    [TheoryNeeding(Need.Chromium)]
    [InlineData("fetch('/api?page=1')", false)]
    [InlineData("fetch('/api', {method: 'POST', headers: {'Content-Type': 'application/json'}, body: '{\"page\":1}'})", false)]
    [InlineData("fetch('/api?page=1', {headers: {'X-Token': 'secret'}})", true)]
    public async Task Records_that_come_by_JavaScript_are_asked_for_directly_or_else_rendered(string fetch, bool needsToken)
    {
        Site["/"] = Reply.Html($$"""
            <div><a href=/a>About the shop</a> <a href=/b>Delivery and returns</a> <a href=/c>Write to us</a> <a href=/d>Our history</a></div>
            <ul></ul><script>{{fetch}}.then(answer => answer.json()).then(data => document.querySelector('ul').innerHTML =
                data.things.map(thing => `<li><a href="${thing.url}">${thing.title}</a> <b>$${thing.price}</b>`).join(''))</script>
            """);
        Site.OnOther(hit => hit.Path != "/api" || (needsToken && hit.Header("X-Token") is null) ? Reply.Empty(404) : Things((hit.Target + hit.BodyText).Last(char.IsDigit) - '0'));
        var items = await WriteAndRunAsync(Site.Url());
        Assert.Equal(needsToken ? Names[..4] : Names, Column(items, "title"));
        Assert.Equal(needsToken, Folder.Read("s.csx").Contains("Settings.Render = true"));
        Assert.DoesNotContain("secret", Folder.Read("s.csx"));

        static Reply Things(int page) => Reply.Text(
            JsonSerializer.Serialize(new { things = Names.Index().Skip(4 * (page - 1)).Take(4).Select(name => new { title = name.Item, url = $"/p/{name.Index}", price = name.Index }) }), "application/json");
    }

    private static IEnumerable<string?> Column(IEnumerable<JsonNode> items, string name) => items.Select(item => (string?)item[name]);

    private async Task<IReadOnlyList<JsonNode>> WriteAndRunAsync(string from, params string[] options)
    {
        using var made = (await RunAsync(["new", "s", "--from", from, .. options])).ExitsWith(0);
        return await ItemsAsync();
    }

    private async Task<IReadOnlyList<JsonNode>> ItemsAsync()
    {
        using var run = (await RunAsync("run", "s.csx", "-O", "items.jsonl")).ExitsWith(0);
        return [.. Folder.Read("items.jsonl").Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
    }
}
