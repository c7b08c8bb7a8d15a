using System.Diagnostics;
using System.Globalization;
using ScriptCrawler.Host.Tests.Commands;
using ScriptCrawler.Host.Tests.Examples;

namespace ScriptCrawler.Host.Tests.Browser;

/// <summary>The real command and its own browser, whose processes are known by the profile's path.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class BrowserLifeTests : CommandTest
{
    private readonly TaskCompletionSource<Reply> data = new();
    private readonly string temporary;

    public BrowserLifeTests()
    {
        temporary = Directory.CreateDirectory(Folder["temporary"]).FullName;
        Site["/"] = Reply.Html("<script>fetch('/data').then(answer => answer.text()).then(text => document.body.innerHTML = `<p>${text}`)</script>");
        Site.On("/data", _ => data.Task);
        Save("""
            Start(new Request("SITE/", Page) { WaitFor = "p" });
            void Page(Response page) => page.Emit(new { text = page.Css("p").Text() });
            """);
    }

    [FactNeeding(Need.Chromium)]
    public async Task The_example_reads_its_whole_list()
    {
        using var run = (await Example.RunAsync(Folder, "rendered")).ExitsWith(0);

        Assert.Equal(["Blue Crumb", "Last Lantern", "Long Sock", "Slow Pear", "Teapot"], run.Items.Rows("comet"));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_page_outlives_a_crashed_tab_and_a_crashed_browser()
    {
        using var run = await StartAsync();
        Kill(BrowserProcesses().Where(process => process.Command.Contains("--type=renderer")));
        await Eventually.True(() => Site.Pages.Count(page => page == "/data") >= 2);
        Kill(BrowserProcesses().Where(process => !process.Command.Contains("--type=") && !process.Command.Contains("/bin/sh")));
        await Eventually.True(() => run.Errors.Contains("The browser has crashed"));
        data.SetResult(Reply.Text("whole"));

        Assert.Equal(["whole"], (await run.FinishAsync()).ExitsWith(0).Items.Rows("text"));
        await NothingIsLeftAsync();
    }

    [FactNeeding(Need.Chromium)]
    public async Task Ctrl_C_does_not_reach_the_browser_and_the_page_finishes()
    {
        using var run = await StartAsync();
        var group = Processes().Single(process => process.Id == run.Id).Group;
        Assert.NotEmpty(BrowserProcesses());
        Assert.DoesNotContain(BrowserProcesses(), process => process.Group == group);
        await InterruptAsync(run);
        data.SetResult(Reply.Text("whole"));

        Assert.Equal(["whole"], (await run.FinishAsync()).ExitsWith(130).Items.Rows("text"));
        await NothingIsLeftAsync();
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_second_Ctrl_C_leaves_nothing()
    {
        using var run = await StartAsync();
        await InterruptAsync(run);
        run.Signal("INT");

        (await run.FinishAsync()).ExitsWith(130);
        await NothingIsLeftAsync();
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_killed_crawl_leaves_nothing()
    {
        using var run = await StartAsync();
        run.Kill();

        await NothingIsLeftAsync();
    }

    [Theory]
    [InlineData("", "none is on PATH. To install one:")]
    [InlineData("missing", "BrowserPath is \"missing\", and there is no such program")]
    [InlineData("spider.csx", "did not start")]
    public async Task Without_a_browser_the_crawl_stops_with_one_error(string browserPath, string error)
    {
        Save("""
            if (Arg("hide", false)) { Environment.SetEnvironmentVariable("PATH", ""); }
            Settings.Render = true;
            Start(Enumerable.Range(0, 50).Select(number => $"SITE/?{number}"));
            """);
        Site.OnOther(_ => Reply.Html("<p>"));

        using var run = await RunAsync("run", "spider", "-s", $"BrowserPath={browserPath}", "-a", $"hide={browserPath.Length == 0}");

        Assert.Equal(2, run.ExitsWith(1).Errors.Split(error).Length);
    }

    [Fact]
    public async Task A_spider_that_does_not_render_does_not_load_the_browsers_driver()
    {
        Save("""
            Start("SITE/");
            OnClose(_ => File.WriteAllLines("loaded", AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.GetName().Name)));
            """);

        using var run = (await RunAsync("run", "spider")).ExitsWith(0);

        Assert.Contains("ScriptCrawler.Scripting", Folder.Read("loaded"));
        Assert.DoesNotMatch("Puppeteer|WebDriver", Folder.Read("loaded"));
    }

    private static async Task InterruptAsync(CommandProcess run)
    {
        run.Signal("INT");
        await Eventually.True(() => run.Errors.Contains("Ctrl-C again"));
    }

    private static void Kill(IEnumerable<Listed> processes)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -KILL {string.Join(' ', processes.Select(process => process.Id))}"]);
        kill.WaitForExit();
    }

    private static List<Listed> Processes()
    {
        using var ps = Process.Start(new ProcessStartInfo("ps", ["-Aww", "-o", "pid=,pgid=,args="]) { RedirectStandardOutput = true });
        return [.. ps.StandardOutput.ReadToEnd().Split('\n')
            .Select(line => line.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries))
            .Where(fields => fields.Length == 3)
            .Select(fields => new Listed(int.Parse(fields[0], CultureInfo.InvariantCulture), fields[1], fields[2]))];
    }

    private List<Listed> BrowserProcesses() => Processes().FindAll(process => process.Command.Contains(temporary));

    private async Task<CommandProcess> StartAsync()
    {
        var environment = new Dictionary<string, string> { ["TMPDIR"] = temporary, ["DOTNET_EnableDiagnostics"] = "0" };
        var run = new CommandProcess(Folder.Path, ["run", "spider", "-s", "Timeout=1h"], environment);
        await Eventually.True(() => Site.Pages.Contains("/data"));
        return run;
    }

    private Task NothingIsLeftAsync() => Eventually.True(() => Directory.GetFileSystemEntries(temporary).Length == 0 && BrowserProcesses().Count == 0);

    private sealed record Listed(int Id, string Group, string Command);
}
