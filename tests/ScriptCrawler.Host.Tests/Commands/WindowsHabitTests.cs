using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Host.Tests.Commands;

/// <summary>What cmd, PowerShell and Excel do to the command.</summary>
public sealed class WindowsHabitTests : CommandTest
{
    private const string OnePage = """Key("n"); Start("SITE/", page => page.Emit(new { n = 1 }));""";

    public WindowsHabitTests() => Site["/"] = Reply.Html("");

    [Theory]
    [InlineData("spiders/*.csx", "spiders/a.csx spiders/ab.csx")]
    [InlineData("*/?.csx", "more/c.csx spiders/a.csx")]
    [InlineData("spiders/*", "spiders/a.csx spiders/ab.csx")]
    [InlineData("?b", "spiders/ab.csx")]
    public async Task Wildcards_that_no_shell_has_expanded_are_expanded(string pattern, string spiders)
    {
        Array.ForEach(["spiders/ab.csx", "spiders/a.csx", "spiders/.a.csx", "spiders/a.txt", "more/c.csx"], name => Save(OnePage, name));

        using var check = (await RunAsync("check", pattern)).ExitsWith(0);

        Assert.Equal(spiders, check.Output.Replace(": ok\n", " ").Replace('\\', '/').TrimEnd());
    }

    [Fact]
    public async Task Test_takes_wildcards_and_run_takes_one_match()
    {
        Array.ForEach(["a.csx", "b.csx"], name => Save(OnePage, name));

        using var record = (await RunAsync("test", "*.csx", "--record")).ExitsWith(0);
        using var none = (await RunAsync("test", "c*.csx")).ExitsWith(2);
        using var one = (await RunAsync("run", "a*")).ExitsWith(0);
        using var both = (await RunAsync("run", "*.csx")).ExitsWith(2);

        Assert.Contains("2 of 2 spiders recorded", record.Output);
        Assert.Contains("No spider matches c*.csx.", none.Errors);
        Assert.Contains("*.csx matches 2 spiders, and this command takes one: a.csx, b.csx", both.Errors);
    }

    [Fact]
    public async Task Standard_output_takes_a_format_and_no_file_is_made()
    {
        Save(OnePage);

        using var run = (await RunAsync("run", "spider", "-O", "/dev/stdout:csv", "-O", "/dev/null")).ExitsWith(0);

        Assert.Equal("n\r\n1\r\n", run.Output.TrimStart('\uFEFF'));
        Assert.Single(Directory.GetFileSystemEntries(Folder.Path));
    }

    [Fact]
    public async Task A_closed_pipe_ends_an_endless_crawl()
    {
        Site.OnOther(_ => Reply.Html(""));
        Save("""Start(Enumerable.Range(0, int.MaxValue).Select(number => $"SITE/{number}"), page => page.Emit(new { page.Url }));""");
        var program = Path.Combine(AppContext.BaseDirectory, "scriptcrawl.dll");
        using var run = Process.Start(new ProcessStartInfo("dotnet", [program, "run", "spider"])
        {
            WorkingDirectory = Folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["SCRIPTCRAWLER_CACHE"] = Folder["cache"] },
        });
        try
        {
            await run.StandardOutput.ReadLineAsync();
            run.StandardOutput.Close();

            Assert.Contains("standard output closed", await run.StandardError.ReadToEndAsync().WaitAsync(Eventually.Patience));
        }
        finally
        {
            run.Kill();
            await run.WaitForExitAsync();
        }
    }

    [Theory]
    [InlineData("-O")]
    [InlineData("--changes")]
    [InlineData("--stats")]
    public async Task A_file_that_is_open_in_Excel_is_noticed_before_the_crawl(string option)
    {
        Save(OnePage);
        using var excel = Excel.Open(Folder.Write("out.json", "[]"));

        using var run = (await RunAsync("run", "spider", "--history", "history.db", option, "out.json")).ExitsWith(1);

        Assert.Contains("out.json: it is open in another program, such as Excel. Close it", run.Errors);
        Assert.Empty(Site.Hits);
    }

    [Fact]
    public async Task Changes_and_statistics_that_are_opened_during_the_crawl_go_beside_and_are_reported_again()
    {
        Save(OnePage);
        string[] command = ["run", "spider", "--history", "history.db", "--changes", "new.csv", "--stats", "stats.json"];
        var open = new List<FileStream>();
        Site.On("/", hit =>
        {
            string[] names = hit.Attempt == 1 ? ["new.csv", "stats.json"] : [];
            open.AddRange(names.Select(name => Excel.Open(Folder.Write(name, "old"))));
            return Reply.Html("");
        });

        using var run = await RunAsync(command);
        open.ForEach(file => file.Dispose());
        using var again = (await RunAsync(command)).ExitsWith(0);

        Assert.Contains("this run's items are in new-2.csv", run.ExitsWith(1).Errors);
        Assert.Contains("They are in stats-2.json", run.Errors);
        Assert.Equal(1, (int)JsonNode.Parse(Folder.Read("stats-2.json"))["items"]);
        Assert.Contains("new,", Folder.Read("new-2.csv"));
        Assert.Equal(Folder.Read("new-2.csv"), Folder.Read("new.csv"));
    }
}
