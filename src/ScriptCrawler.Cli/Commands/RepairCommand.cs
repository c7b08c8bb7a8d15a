using System.CommandLine;
using ScriptCrawler.Cli.Recordings;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;

namespace ScriptCrawler.Cli.Commands;

internal static class RepairCommand
{
    private const string Description = """
        Find new selectors for a spider whose site has been redesigned

        It fetches the pages of the spider's recording again, and shows as a diff the selectors that give the recorded values.
        Make the recording while the spider still works, with: scriptcrawl test SPIDER --record

        Examples:
          scriptcrawl repair books.csx
          scriptcrawl repair books.csx --apply
        """;

    private static readonly Option<bool> Apply =
        new("--apply") { Description = "Write the edits into the script, and keep a copy of the old one" };

    public static Command Create()
    {
        var command = new Command("repair", Description) { SharedOptions.Spider, Apply, SharedOptions.Arguments, SharedOptions.Settings };
        command.SetAction((parsed, _) => SampleOptions.UntilInterruptedAsync(cancellation => RunAsync(parsed, cancellation)));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = SpiderFile.Locate(parsed.GetRequiredValue(SharedOptions.Spider));
        using var scratch = new ScratchFolder();
        var repairer = new Repairer(
            new TestRequest(path, SharedOptions.InputsOf(parsed), Pages: null, []), scratch, SharedOptions.LogOf(parsed));
        return await repairer.RepairAsync(parsed.GetValue(Apply), cancellation) ? ExitStatus.Finished : ExitStatus.Failed;
    }
}
