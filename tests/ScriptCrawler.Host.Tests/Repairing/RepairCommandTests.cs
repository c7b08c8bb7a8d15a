using System.Text;
using System.Text.RegularExpressions;
using static ScriptCrawler.Host.Tests.Repairing.Bookshop;

namespace ScriptCrawler.Host.Tests.Repairing;

public sealed class RepairCommandTests : RepairTest
{
    public RepairCommandTests() => Show(List(Books));

    [Fact]
    public async Task A_repair_is_shown_and_then_applied_and_the_spider_is_in_order_afterwards()
    {
        await RecordAsync(ListSpider);
        var old = Script;
        Show(List(Books).Replace("\"price\"", "\"cost\""));
        var fetched = Site.Pages.Count;

        var report = await RepairAsync(1);
        Assert.Contains("""
            @@ -11,1 +11,1 @@
            -            price = book.Css(".price").Text(),
            +            price = book.Css(".cost").Text(),
            """, report);
        Assert.Matches(@"(?s)Before, from today's pages: 6 items[^£]*After: 6 items.*£12\.50", report);
        Assert.Equal((old, fetched + 1), (Script, Site.Pages.Count));
        Assert.False(Directory.Exists(Folder["spider.before-repair"]));

        await RepairAsync(0, "--apply");
        Assert.Equal((old.Replace(".price", ".cost"), fetched + 2), (Script, Site.Pages.Count));
        (await RunAsync("test", "spider.csx", "spider.before-repair/spider.csx")).ExitsWith(0);
        Assert.Equal(old, Folder.Read("spider.before-repair/spider.csx"));
        Assert.Contains("nothing to repair", await RepairAsync(0));
    }

    [Fact]
    public async Task A_removed_field_is_reported_and_stays_broken_after_the_rest_is_applied()
    {
        await RecordAsync(ListSpider);
        var recorded = Folder.Read("spider.recording/items.json");
        Show(Tiles(Books.Select(book => book with { Price = "" })));

        Assert.Matches(@"broken +\.price  \(spider.csx, line 11\)\s+Not mended.*£12\.50", await RepairAsync(1, "--apply"));
        AssertBooks(Books.Select(book => book with { Price = "" }), await CrawlAsync());
        Assert.Equal(recorded, Folder.Read("spider.recording/items.json"));

        var edited = Script;
        Assert.Contains("always empty now: price", await RepairAsync(1, "--apply"));
        Assert.Equal(edited, Script);
    }

    [Fact]
    public async Task Edits_keep_the_encoding_and_spelling_of_a_loaded_file_and_page_text_stays_text()
    {
        const string Loaded =
            "// Préférences\r\nconst string Price = @\".price\";\r\nconst string Author = \"\"\"p.author\"\"\"; // \".price\"\r\n";
        Folder.Write("parts.csx", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Loaded)]);
        await RecordAsync("#load \"parts.csx\"\n"
            + ListSpider.Replace("\".price\"", "Price").Replace("\"p.author::text\").Get()", "Author).Text()"));
        Show(List(Books).Replace("class=\"price\"", "class='a\");\e[31m'").Replace("\"author\"", "\"writer\""));

        Assert.DoesNotContain('\e', await AssertMendedAsync(Books));
        var bytes = File.ReadAllBytes(Folder["parts.csx"]);
        Assert.Equal(Encoding.Unicode.Preamble, bytes.AsSpan(0, 2));
        Assert.Matches("^// Préférences\r\nconst string Price = @\".*\";\r\nconst string Author = \"\"\"p.writer\"\"\"; // \".price\"\r\n$",
            Folder.Read("parts.csx"));
    }

    [Fact]
    public async Task A_script_that_is_saved_during_the_repair_is_not_overwritten()
    {
        await RecordAsync(ListSpider);
        Site.On("/", _ =>
        {
            Save("// mine\n" + ListSpider);
            return Reply.Html(Tiles(Books));
        });

        Assert.Contains("was saved in an editor", (await RunAsync("repair", "spider.csx", "--apply")).ExitsWith(1).Errors);
        Assert.Equal("// mine\n" + ListSpider.Replace("SITE", Site.Origin), Script);
        Assert.False(Directory.Exists(Folder["spider.before-repair"]));
    }

    [Fact]
    public async Task Without_a_recording_it_says_how_to_make_one()
    {
        Save(ListSpider);
        Assert.Contains("scriptcrawl test spider.csx --record", (await RunAsync("repair", "spider.csx")).ExitsWith(2).Errors);
    }

    [Fact]
    public async Task A_recording_of_version_1_serves_and_the_response_cache_does_not()
    {
        Site["/"] = Reply.Html(List(Books), "Cache-Control: max-age=86400");
        await RecordAsync("Settings.Cache = Beside(\"cache\");\n" + ListSpider);
        Folder.Write("spider.recording/recording.json", Folder.Read("spider.recording/recording.json")
            .Replace("\"version\": 2", "\"version\": 1"));
        Show(Tiles(Books));

        await RepairAsync(0, "--apply");
        AssertBooks(Books, await CrawlAsync("-s", "Cache=other"));
    }

    [Fact]
    public async Task Pages_that_cannot_be_compared_lead_to_no_edit()
    {
        await RecordAsync(ListSpider);
        Site["/"] = Reply.Empty(404);
        Assert.Contains("HTTP 404", await RepairAsync(1, "--apply"));
        Show("<h1>Access denied</h1><ul><li><a href=/a>Why?</a><li><a href=/b>Help</a></ul>");
        Assert.Contains("it says \"Access denied\"", await RepairAsync(1, "--apply"));
        Show(Page("<h1>We are moving</h1><div><h2><a href=/news>Read the news</a></h2><p>Back in May</p></div>"));
        Assert.Contains("Not mended", await RepairAsync(1, "--apply"));

        var fetched = Site.Pages.Count;
        Site["/robots.txt"] = Reply.Text("User-agent: *\nDisallow: /");
        Assert.Contains("robots.txt forbids it", await RepairAsync(1, "--apply"));
        Assert.Equal((ListSpider.Replace("SITE", Site.Origin), fetched), (Script, Site.Pages.Count));
    }

    [Fact]
    public async Task The_day_of_the_run_may_differ_but_an_edited_script_cannot_be_vouched_for()
    {
        await RecordAsync(ListSpider.Replace("badge = ", "day = $\"{DateTime.Today:yyyy-MM-dd}\", badge = "));
        var items = Folder.Read("spider.recording/items.json");
        Folder.Write("spider.recording/items.json", Regex.Replace(items, @"\d{4}-\d\d-\d\d", "2020-01-01"));
        Assert.Contains("nothing to repair", await RepairAsync(0));

        Save(ListSpider.Replace(".price", ".stock"));
        Assert.Contains("edited since it was recorded, so these cannot be checked: price", await RepairAsync(1));
    }

    [Fact]
    public async Task A_value_that_no_selector_gives_is_still_missed()
    {
        Site["/"] = Reply.Text("""[{"name":"a","cost":1},{"name":"b","cost":2}]""", "application/json");
        await RecordAsync("""
            Start("SITE/", page =>
            {
                foreach (var one in page.Json().AsArray()) page.Emit(new { name = one.Text("name"), cost = one.Number("cost") });
            });
            """);
        Site["/"] = Reply.Text("""[{"name":"a","price":1},{"name":"b","price":2}]""", "application/json");

        Assert.Contains("always empty now: cost", await RepairAsync(1));
    }
}
