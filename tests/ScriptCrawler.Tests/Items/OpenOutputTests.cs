using ScriptCrawler.Items;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Items;

/// <summary>Outputs that another program has open, and names that Windows reads in its own way.</summary>
public class OpenOutputTests : OutputTest
{
    public OpenOutputTests() => Formats[".own"] = path => new LineExporter(path);

    [Theory]
    [InlineData("a.xlsx", false)]
    [InlineData("a.jsonl", true)]
    [InlineData("a.own", false)]
    public async Task An_open_file_is_refused_before_the_crawl(string name, bool append)
    {
        await ReplaceAsync(name, new { n = 1 });
        using var excel = Excel.Open(Folder[name]);

        var error = await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync(name, append));

        Assert.EndsWith($"{name}: it is open in another program, such as Excel. Close it there, and try again.", error.Message);
        Assert.Equal([name], Files);
    }

    [Theory]
    [InlineData("a.csv", false, "a-2.csv")]
    [InlineData("a.csv", true, "a-2.csv")]
    [InlineData("a.json.gz", true, "a-2.json.gz")]
    [InlineData("a.sqlite", false, "a-2.sqlite")]
    [InlineData("a.own", false, "a-2.own")]
    public async Task A_file_opened_during_the_crawl_stays_and_the_items_go_beside_it(string name, bool append, string substitute)
    {
        await ReplaceAsync(name, new { n = 1 });
        var before = File.ReadAllBytes(Folder[name]);

        await using (var outputs = await OpenAsync(name, append))
        {
            using var excel = Excel.Open(Folder[name]);
            await outputs.WriteAsync(ItemsOf(new { n = 2 }));
            await outputs.WriteAsync(ItemsOf(new { n = 3 }));
            var error = await Assert.ThrowsAsync<CrawlStoppedException>(outputs.FinishAsync);
            Assert.EndsWith($"this run's items are in {Folder[substitute]}.", error.Message);
        }

        Assert.Equal([substitute, name], Files.Order(StringComparer.Ordinal));
        Assert.Equal(before, File.ReadAllBytes(Folder[name]));
        await ReplaceAsync($"expected/{name}", new { n = 2 }, new { n = 3 });
        Assert.Equal(File.ReadAllBytes(Folder[$"expected/{name}"]), File.ReadAllBytes(Folder[substitute]));
    }

    [Fact]
    public async Task An_exporter_that_cannot_write_beside_the_open_file_still_loses_no_item()
    {
        Formats[".own"] = _ => new LineExporter(Folder["a.own"]);
        await using (var outputs = await OpenAsync("a.own"))
        {
            using var excel = Excel.Open(Folder.Write("a.own", "old"));
            await outputs.WriteAsync(ItemsOf(new { n = 2 }));
            Assert.Contains("a.own.partial.jsonl", (await Assert.ThrowsAsync<CrawlStoppedException>(outputs.FinishAsync)).Message);
        }

        Assert.Equal(("old", "{\"n\":2}\n"), (Folder.Read("a.own"), Folder.Read("a.own.partial.jsonl")));
    }

    [Fact]
    public async Task A_workbook_that_is_closed_again_before_the_end_costs_nothing()
    {
        await ReplaceAsync("a.xlsx", new { n = 1 });
        await using var outputs = await OpenAsync("a.xlsx", append: true);

        using (Excel.Open(Folder["a.xlsx"]))
        {
            await outputs.WriteAsync(ItemsOf(new { n = 2 }));
        }
        await outputs.FinishAsync();

        Assert.Equal(["1", "2"], new ScriptCrawler.Spiders.Spider().ReadRows(Folder["a.xlsx"]).Select(row => row["n"]));
    }

    [Theory]
    [InlineData("~$a.csv", "Excel")]
    [InlineData(".~lock.a.csv#", "LibreOffice")]
    public async Task A_spreadsheets_marker_gives_a_warning(string marker, string program)
    {
        Array.ForEach(["a.csv", marker], name => Folder.Write(name, "n"));

        await ReplaceAsync("a.csv", new { n = 1 });

        Assert.Contains($"a.csv seems to be open in {program}. Close it now", Log.Text);
    }

    [Theory]
    [InlineData(@"C:\out.csv", null)]
    [InlineData("C:csv", null)]
    [InlineData(@"\\?\C:\out.csv", null)]
    [InlineData("at 20:15.csv", null)]
    [InlineData(@"C:\out.txt:csv", ".csv")]
    [InlineData("CON:json.gz", ".json.gz")]
    public void A_colon_names_a_format_only_before_a_bare_one(string path, string? format) =>
        Assert.Equal((path[..^(format?.Length ?? 0)], format), OutputFormats.Split(path));

    [Theory]
    [InlineData(@"C:\data\console.csv", null)]
    [InlineData(@"\\?\C:\a.csv", null)]
    [InlineData(@"\\server\share\a.csv", null)]
    [InlineData("at 20:15.csv", "Windows allows no : in a name")]
    [InlineData(@"C:\data\nul.csv", "Windows keeps the name nul for a device")]
    [InlineData("aux/a.csv", "Windows keeps the name aux for a device")]
    public void Names_that_make_no_file_on_Windows_are_known(string path, string? problem) =>
        Assert.Equal(problem, WindowsNames.ProblemWith(path));

    [WindowsTheory]
    [InlineData("nul.csv")]
    [InlineData("at 20:15.csv")]
    public async Task Windows_refuses_such_a_name(string name) => await Assert.ThrowsAsync<UsageException>(() => OpenAsync(name));

    private sealed class LineExporter(string path) : IExporter
    {
        private readonly List<string> lines = [];

        public Task StartAsync() => Task.CompletedTask;

        public Task WriteAsync(object item)
        {
            lines.Add(item.ToString());
            return Task.CompletedTask;
        }

        public Task FinishAsync() => File.WriteAllLinesAsync(path, lines);
    }
}
