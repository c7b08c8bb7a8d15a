using System.IO.Compression;
using Microsoft.Data.Sqlite;
using ScriptCrawler.Host.Tests.Examples;
using ScriptCrawler.Host.Tests.Jobs;
using static ScriptCrawler.Host.Tests.Shipped.Edition;

namespace ScriptCrawler.Host.Tests.Shipped;

public sealed class ShippedRunTests(Editions editions) : ShippedTest(editions)
{
    [Theory, From(WindowsArchive), From(UnixArchive), From(InstalledTool)]
    public async Task The_main_job_gives_the_same_files_as_from_the_clone(Edition edition)
    {
        string[] exact = ["ftn.csv", "ftn.tsv", "ftn.json", "ftn.jsonl", "ftn.xml", "ftn.parquet"];
        string[] outputs = [.. exact.Concat(["ftn.xlsx", "ftn.db"]).SelectMany(name => new[] { "-O", name })];
        using var clone = new TempFolder();
        using var expected = (await Example.RunAsync(clone, "ftn", outputs)).ExitsWith(0);

        using var run = await RunAsync(edition, ["run", PathTo("ftn"), .. outputs]);

        Assert.Matches("items +16, written", run.ExitsWith(0).Errors);
        Assert.All(exact, name => Assert.Equal(File.ReadAllBytes(clone[name]), File.ReadAllBytes(Folder[name])));
        Assert.Equal(Sheet(clone["ftn.xlsx"]), Sheet(Folder["ftn.xlsx"]));
        Assert.Equal(Titles(clone["ftn.db"]), Titles(Folder["ftn.db"]));
    }

    [Theory, From(WindowsArchive)]
    public async Task A_second_run_appends_to_each_output_or_replaces_it(Edition edition)
    {
        Site["/"] = Reply.Html("<h1>笑</h1>");
        Save("""Start("SITE/", page => page.Emit(new { title = page.Css("h1").Text() }));""");
        for (var time = 0; time < 2; time++)
        {
            using var run = await RunAsync(edition, "run", "spider", "-o", "a.csv", "-o", "a.xlsx", "-o", "a.db", "-O", @"Zoë's\a.jsonl");
            run.ExitsWith(0);
        }

        Assert.Equal("title\r\n笑\r\n笑\r\n", Folder.Read("a.csv"));
        Assert.Equal(2, Sheet(Folder["a.xlsx"]).Count('笑'));
        Assert.Equal("笑|笑", Titles(Folder["a.db"]));
        Assert.Equal("{\"title\":\"笑\"}\n", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder["Zoë's"]))));
    }

    [Theory, From(WindowsArchive), From(UnixArchive)]
    public async Task Pictures_are_read_and_scaled(Edition edition)
    {
        using var run = await RunAsync(edition, "run", PathTo("downloads"));

        Assert.Equal(3, run.ExitsWith(0).Items.Count);
        Assert.Equal(3, Directory.GetFiles(Folder["downloads/pictures/thumbs/small"]).Length);
    }

    [Theory, From(WindowsArchive)]
    public async Task A_job_that_is_killed_resumes_and_gives_each_item_once(Edition edition)
    {
        using var shop = new NumberedSite(Folder, pages: 300);
        var command = shop.Run("job", "-O", "items.jsonl");
        foreach (var moment in new[] { 40, 150 })
        {
            var killed = new TaskCompletionSource();
            shop.Wait = _ => shop.Site.Hits.Count >= moment ? killed.Task : Task.CompletedTask;
            using var doomed = Start(edition, command);
            await UntilAsync(doomed, () => shop.Site.Hits.Count >= moment);
            doomed.Kill();
            killed.SetResult();
        }

        using var last = await RunAsync(edition, command);

        Assert.Contains("job, resumed: finished", last.ExitsWith(0).Errors);
        shop.ExpectEachOnce(Folder.Read("items.jsonl"));
    }

    [Theory, From(WindowsArchive), From(UnixArchive)]
    public async Task Dynamic_code_survives_a_collection_and_cultures_are_known(Edition edition)
    {
        Site["/"] = Reply.Html("<h1>3. März 2020</h1>");
        Save("""
            using System.Linq.Expressions;
            Expression<Func<object, object>>[] samples = [o => o is string, o => (int)o + 1, o => o as Uri, o => (int?)o, o => new[] { o }];
            Start("SITE/", page =>
            {
                for (var round = 0; round < 5; round++)
                {
                    Array.ForEach(samples, sample => sample.Compile()(1));
                    GC.Collect();
                    GC.WaitForPendingFinalizers();
                }
                dynamic heading = page.Css("h1").Text();
                page.Emit(new { month = page.Css("h1").Text().ToDate("de")?.Month, length = heading.Length });
            });
            """);

        using var run = await RunAsync(edition, "run", "spider");

        Assert.Equal(["3|12"], run.ExitsWith(0).Items.Rows("month", "length"));
    }

    [Theory, From(WindowsArchive), From(UnixArchive)]
    public async Task A_package_asks_for_the_SDK(Edition edition)
    {
        Save("#r \"nuget: Some.Package, 1.0.0\"");

        using var run = await RunAsync(edition, "run", "spider");

        Assert.Contains("spider.csx(1,4)", run.ExitsWith(2).Errors);
        Assert.Contains("needs the .NET 10 SDK, and there is no dotnet on PATH. Install", run.Errors);
    }

    private static string Sheet(string workbook)
    {
        using var zip = ZipFile.OpenRead(workbook);
        using var sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        return sheet.ReadToEnd();
    }

    private static string Titles(string database)
    {
        using var connection = new SqliteConnection($"Data Source={database};Pooling=false");
        connection.Open();
        using var query = new SqliteCommand("SELECT group_concat(title, '|') FROM items", connection);
        return (string)query.ExecuteScalar()!;
    }

    // Relative, since a full path is spelt differently under Wine.
    private string PathTo(string example) => Path.GetRelativePath(Folder.Path, Repository.PathOf($"spiders/{example}.csx"));
}
