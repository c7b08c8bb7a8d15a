using System.CommandLine;
using ScriptCrawler.Cli.Dev;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Items;

namespace ScriptCrawler.Cli.Commands;

internal static class DevCommand
{
    private const string Description = """
        Run a spider on a sample of pages, and again at every save

        Each page is fetched once. Every run shows the items, what has changed, and what never matched.

        Example:
          scriptcrawl dev spiders/ftn.csx --pages 20 -O sample.csv
        """;

    private static readonly Option<string[]> Replace = SharedOptions.Repeatable("-O", "FILE", "Rewrite a file with the items after each good run");

    public static Command Create()
    {
        var command = new Command("dev", Description) { SharedOptions.Spider, SharedOptions.Arguments, SharedOptions.Settings, SampleOptions.Pages, Replace };
        command.SetAction((parsed, _) => SampleOptions.UntilInterruptedAsync(cancellation => RunAsync(parsed, cancellation)));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var plan = new DevPlan(
            SpiderFile.Locate(parsed.GetRequiredValue(SharedOptions.Spider)),
            SharedOptions.InputsOf(parsed),
            SampleOptions.PagesOf(parsed) ?? SampleRun.DefaultPages,
            Array.ConvertAll(parsed.GetValue(Replace) ?? [], path => new OutputFile(path, Append: false)));
        using var scratch = new ScratchFolder();
        await new DevSession(plan, scratch, SharedOptions.LogOf(parsed)).WatchAsync(cancellation);
        return ExitStatus.Interrupted;
    }
}
