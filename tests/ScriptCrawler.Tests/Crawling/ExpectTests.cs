using System.Text.Json.Nodes;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Crawling;

public sealed class ExpectTests : TestCrawl
{
    [Theory]
    [InlineData("\"\"", false)]
    [InlineData("\" \\n\u00A0\"", false)]
    [InlineData("null", false)]
    [InlineData("[]", false)]
    [InlineData("[\"\", null]", false)]
    [InlineData("{}", false)]
    [InlineData("0", true)]
    [InlineData("false", true)]
    [InlineData("\" é\"", true)]
    [InlineData("\"\\\"\"", true)]
    [InlineData("[0]", true)]
    public async Task A_field_is_filled_only_if_it_holds_something(string value, bool isFilled)
    {
        Spider.Expect(filled: "price");
        Emit(JsonNode.Parse($$"""{"price":{{value}}}"""));

        Assert.Equal(isFilled, (await Crawler.RunAsync(Spider)).Succeeded);
    }

    [Theory]
    [InlineData(7, 0.07, true)]
    [InlineData(6, 0.07, false)]
    [InlineData(100, 1, true)]
    [InlineData(99, 1, false)]
    public async Task The_share_is_exact_and_items_without_the_field_count(int filled, double share, bool isMet)
    {
        Spider.Expect(minItems: 100, filled: ["Maker.name"], share);
        Emit([.. Enumerable.Range(0, 100).Select(number => number < filled ? new { maker = new { Name = "x" } } : (object)new { other = 1 })]);

        Assert.Equal(isMet, (await Crawler.RunAsync(Spider)).Succeeded);
    }

    [Fact]
    public async Task Each_call_is_checked_after_the_pipelines_and_OnClose_is_told()
    {
        IReadOnlyList<string> told = null;
        Spider.Expect(minItems: 2);
        Spider.Expect(minItems: 0, filled: "prise");
        Spider.Pipeline<JsonObject>(item => item["price"] is null ? null : item);
        Spider.OnClose(stats => told = stats.MissedExpectations);
        Emit(new JsonObject { ["price"] = 1 }, new JsonObject());
        var result = await Crawler.RunAsync(Spider);

        Assert.Equal(
            [
                "the run gave 1 item, but Expect asks for at least 2",
                "prise is filled in 0 of 1 items (0%), but Expect asks for 90%. No item has that field. Did you mean price?",
            ],
            result.MissedExpectations);
        Assert.Equal(result.MissedExpectations, told);
    }

    [Theory]
    [InlineData("items.csv", false, "a\r\n0\r\n")]
    [InlineData("items.csv", true, "a\r\n0\r\n")]
    [InlineData("items.jsonl", false, "{\"a\":0}\n")]
    [InlineData("items.jsonl", true, "{\"a\":0}\r\n")]
    [InlineData("items.jsonl", true, "{\"a\":0}\n{\"a\"")]
    [InlineData("items.jsonl", false, null)]
    [InlineData("items.sqlite", false, null)]
    [InlineData("items.own", false, "old")]
    [InlineData("items.own", false, null)]
    [InlineData("items.own", false, "old", true)]
    [InlineData("items.csv", false, "old", true)]
    public async Task A_miss_leaves_each_kind_of_output_as_it_was_and_the_items_beside_it(string name, bool append, string? old, bool keepsOrder = false)
    {
        using var folder = new TempFolder();
        if (old is not null)
        {
            folder.Write(name, old);
        }
        Spider.Exporter(".own", path => new Eager(path));
        Spider.Expect(minItems: 3);
        Spider.Settings.KeepOrder = keepsOrder;
        Emit(new { a = 1 }, new { a = 2 });
        await using (var outputs = await CrawlOutputs.OpenAsync(Spider, [new OutputFile(folder[name], append)]))
        {
            await using var frontier = new MemoryFrontier(TimeProvider.System);
            await using var engine = new Engine(Spider, new CrawlOptions { Frontier = frontier, Sink = outputs });
            Assert.False((await outputs.FinishAsync(await engine.RunAsync())).OrThrow().Succeeded);
        }

        Assert.Equal(old, File.Exists(folder[name]) ? folder.Read(name) : null);
        Assert.Equal("{\"a\":1}\n{\"a\":2}\n", folder.Read(name + ".partial.jsonl"));
        Assert.Equal(old is null ? 1 : 2, Directory.GetFiles(folder.Path).Length);
    }

    [Fact]
    public async Task A_run_that_meets_it_leaves_only_its_file()
    {
        using var folder = new TempFolder();
        Spider.Exporter(".own", path => new Eager(path));
        Spider.Export(folder["items.own"]);
        Spider.Expect();
        Emit(new { a = 1 });

        Assert.True((await Crawler.RunAsync(Spider)).Succeeded);
        Assert.Equal([folder["items.own"]], Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void Wrong_arguments_are_refused_where_they_are_written()
    {
        Assert.Contains("for 90%, write 0.9", Assert.Throws<ArgumentException>(() => Spider.Expect(share: 90)).Message);
        Assert.Throws<ArgumentException>(() => Spider.Expect(share: double.NaN));
        Assert.Throws<ArgumentException>(() => Spider.Expect(minItems: -1));
        Assert.Throws<ArgumentException>(() => Spider.Expect(filled: ""));
        Assert.Throws<ArgumentException>(() => Spider.Key());
        Spider.Key("shop");
        Assert.Contains("name them together", Assert.Throws<InvalidOperationException>(() => Spider.Key("sku")).Message);
    }

    private void Emit(params object[] items)
    {
        Site["/"] = Reply.Html("");
        Spider.Start(Site.Url(), page => Array.ForEach(items, page.Emit));
    }

    private sealed class Eager(string path) : IExporter
    {
        public Task StartAsync() => File.WriteAllTextAsync(path, "");

        public Task WriteAsync(object item) => File.AppendAllTextAsync(path, item.ToString());

        public Task FinishAsync() => Task.CompletedTask;
    }
}
