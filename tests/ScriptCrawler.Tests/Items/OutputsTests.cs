using System.Diagnostics;
using ScriptCrawler.Items;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Items;

public class OutputsTests : OutputTest
{
    public static TheoryData<string> Names => ["a.jsonl", "a.json", "a.csv", "a.tsv", "a.xml", "a.xlsx", "a.sqlite", "a.jl.gz", "a.CSV.GZ", "a.json.gz", "a.xml.gz"];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task An_abandoned_run_leaves_the_old_file_as_it_was_and_nothing_else(string name)
    {
        await using (var first = await OpenAsync(name))
        {
            await first.WriteAsync(ItemsOf(new { a = 0 }));
        }
        Assert.Empty(Files);

        await ReplaceAsync(name, new { a = 1 });
        var old = File.ReadAllBytes(Folder[name]);
        foreach (var append in new[] { false, true })
        {
            await using (var outputs = await OpenAsync(name, append))
            {
                await outputs.WriteAsync(ItemsOf(new { b = 2 }));
            }
            Assert.Equal(old, File.ReadAllBytes(Folder[name]));
            Assert.Equal([name], Files);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_file_that_is_not_understood_is_refused_untouched_but_can_be_replaced(string name)
    {
        byte[] strange = [.. Enumerable.Range(0, 600).Select(number => (byte)(number * 7))];
        Folder.Write(name, strange);

        var error = await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync(name, append: true));

        Assert.StartsWith($"Cannot add to {Folder[name]}: it", error.Message);
        Assert.Equal(strange, File.ReadAllBytes(Folder[name]));
        Assert.Equal([name], Files);
        await ReplaceAsync(name, new { a = 1 });
        await AppendAsync(name, new { a = 2 });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task An_empty_file_and_a_file_of_no_items_can_be_added_to(string name)
    {
        Folder.Write(name, "");
        await AppendAsync(name);
        await AppendAsync(name, new { a = 1 });
        Assert.Equal([name], Files);
        Assert.NotEmpty(File.ReadAllBytes(Folder[name]));
    }

    [Fact]
    public async Task Items_so_far_are_in_a_partial_file_which_a_later_run_leaves_alone()
    {
        Folder.Write("a.csv", "old");
        Folder.Write("a.csv.partial.jsonl", "{\"killed\":1}\n");
        await using var outputs = await OpenAsync("a.csv");

        await outputs.WriteAsync(ItemsOf(new { a = 1 }));

        Assert.Equal("old", Folder.Read("a.csv"));
        Assert.Equal("{\"a\":1}\n", Folder.Read("a.csv.partial-2.jsonl"));
        await outputs.FinishAsync();
        Assert.Equal(["a.csv", "a.csv.partial.jsonl"], Files);
        Assert.Contains("a.csv.partial.jsonl holds the items of another run", Log.Text);
    }

    [Fact]
    public async Task An_output_that_cannot_be_finished_keeps_its_items_and_the_others_finish()
    {
        await using (var outputs = await Outputs.OpenAsync([new(Folder["a.json"], true), new(Folder["b.csv"], false)], true, Formats, Log))
        {
            await outputs.WriteAsync(ItemsOf(new { a = 1 }));
            Folder.Write("a.json", "spoilt meanwhile");
            var error = await Assert.ThrowsAsync<CrawlStoppedException>(outputs.FinishAsync);
            Assert.Contains("items (1) are kept in " + Folder["a.json.partial.jsonl"], error.Message);
        }
        Assert.Equal(["a.json", "a.json.partial.jsonl", "b.csv"], Files);
    }

    [Fact]
    public async Task Runs_that_add_to_one_file_at_once_lose_nothing()
    {
        await Task.WhenAll(Enumerable.Range(0, 6).Select(run => Task.Run(() => AppendAsync("a.csv", new { run }))));
        Assert.Equal(["0", "1", "2", "3", "4", "5", "run"], File.ReadAllLines(Folder["a.csv"]).Order());
    }

    [Fact]
    public async Task Wrong_names_and_paths_are_found_before_the_crawl()
    {
        Folder.Write("file", "");
        Directory.CreateDirectory(Folder["folder.csv"]);
        Assert.Contains(".jsonl, .json, .csv", (await Assert.ThrowsAsync<UsageException>(() => OpenAsync("a.xls"))).Message);
        await Assert.ThrowsAsync<UsageException>(() => OpenAsync("a.xlsx.gz"));
        await Assert.ThrowsAsync<UsageException>(() => Outputs.OpenAsync([new(Folder["a.csv"], true), new(Folder["x/../a.csv"], false)], true, Formats, Log));
        Assert.Contains("it is a folder", (await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync("folder.csv"))).Message);
        await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync("file/a.csv"));
        Assert.Equal(["file"], Files);
    }

    [Fact]
    public async Task Missing_folders_are_made_and_a_format_can_follow_the_name()
    {
        await ReplaceAsync("new/deep/a.txt:csv", new { a = 1 });
        Assert.Equal("a\r\n1\r\n", Folder.Read("new/deep/a.txt"));
    }

    [Fact]
    public async Task Links_pipes_and_devices_are_written_through()
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }
        File.SetUnixFileMode(Folder.Write("real.csv", "old"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(Folder["link.csv"], "real.csv");
        await ReplaceAsync("link.csv", new { a = 1 });
        Assert.Equal("real.csv", new FileInfo(Folder["link.csv"]).LinkTarget);
        Assert.Equal("a\r\n1\r\n", Folder.Read("real.csv"));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Folder["real.csv"]));

        await Process.Start("mkfifo", [Folder["pipe.json"]]).WaitForExitAsync();
        using var reader = Process.Start(new ProcessStartInfo("cat", [Folder["pipe.json"]]) { RedirectStandardOutput = true });
        await AppendAsync("pipe.json", new { a = 1 });
        Assert.Equal("[\n{\"a\":1}\n]\n", await reader.StandardOutput.ReadToEndAsync().WaitAsync(Eventually.Patience));
        Assert.Equal(0, new FileInfo(Folder["pipe.json"]).Length);
    }

    [Fact]
    public async Task A_scripts_exporter_gets_every_item_and_its_failure_stops_the_crawl()
    {
        var calls = new List<string>();
        Formats[".csv"] = _ => new Recorder(calls);
        await (await OpenAsync("a.csv")).DisposeAsync();
        Assert.Empty(calls);

        await ReplaceAsync("a.csv", new { a = 1 });

        Assert.Equal(["start", "{\"a\":1}", "finish"], calls);
        Assert.Contains("a.csv: no empty items", (await Assert.ThrowsAsync<CrawlStoppedException>(() => ReplaceAsync("a.csv", "{}"))).Message);
    }

    [Fact]
    public async Task What_a_scripts_exporter_has_overwritten_is_put_back_unless_it_finishes()
    {
        Formats[".txt"] = path => new TextExporter(path);
        await AbandonAsync();
        Assert.Empty(Files);

        Folder.Write("a.txt", "old");
        await AbandonAsync();
        Assert.Equal("old", Folder.Read("a.txt"));

        await ReplaceAsync("a.txt", new { a = 2 });
        Assert.Equal("{\"a\":2}", Folder.Read("a.txt"));
        Assert.Equal(["a.txt"], Files);

        await Assert.ThrowsAsync<CrawlStoppedException>(() => ReplaceAsync("a.txt", new { a = 3 }, "{}"));
        Assert.Equal(("{\"a\":2}", "{\"a\":3}"), (Folder.Read("a.txt"), Folder.Read("a.txt.partial")));

        async Task AbandonAsync()
        {
            await using var outputs = await OpenAsync("a.txt");
            await outputs.WriteAsync(ItemsOf(new { a = 1 }));
        }
    }

    [Theory]
    [InlineData("a.db", 2000, "holds 2,000 columns, and the items need 2,001")]
    [InlineData("a.xlsx", 16_384, "holds 16,384 columns, and the items need 16,385")]
    public async Task A_column_too_many_ends_the_run_at_its_page_and_the_items_are_kept(string name, int max, string expected)
    {
        await ReplaceAsync(name, Enumerable.Range(0, max).ToDictionary(number => $"c{number}"));
        var old = File.ReadAllBytes(Folder[name]);
        await using (var outputs = await OpenAsync(name, append: true))
        {
            await outputs.WriteAsync(ItemsOf(new { c1 = 1 }));
            var error = await Assert.ThrowsAsync<CrawlStoppedException>(async () => await outputs.WriteAsync(ItemsOf(new { more = 2 })));
            Assert.Contains(expected, error.Message);
            await outputs.FinishAsync();
        }
        Assert.Equal(old, File.ReadAllBytes(Folder[name]));
        Assert.Equal("{\"c1\":1}\n{\"more\":2}\n", Folder.Read(name + ".partial.jsonl"));
    }

    [Fact]
    public async Task A_built_in_exporter_serves_a_script()
    {
        var exporter = Exporters.Create(Folder["a.csv"], escapeFormulas: false);
        await exporter.WriteAsync(new { a = "=1+1" });
        await exporter.FinishAsync();
        await exporter.FinishAsync();

        Assert.Equal("a\r\n=1+1\r\n", Folder.Read("a.csv"));
        Assert.Equal(["a.csv"], Files);
        await Assert.ThrowsAsync<InvalidOperationException>(() => exporter.WriteAsync(new { a = 1 }));
    }

    private sealed class TextExporter(string path) : IExporter
    {
        public Task StartAsync() => File.WriteAllTextAsync(path, "");

        public Task WriteAsync(object item) => item.ToString() == "{}" ? throw new InvalidOperationException("no empty items") : File.AppendAllTextAsync(path, item.ToString());

        public Task FinishAsync() => Task.CompletedTask;
    }

    private sealed class Recorder(List<string> calls) : IExporter
    {
        public Task StartAsync() => Record("start");

        public Task WriteAsync(object item) => item.ToString() == "{}" ? throw new InvalidOperationException("no empty items") : Record(item.ToString());

        public Task FinishAsync() => Record("finish");

        private Task Record(string call)
        {
            calls.Add(call);
            return Task.CompletedTask;
        }
    }
}
