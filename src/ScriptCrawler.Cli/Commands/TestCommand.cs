using System.CommandLine;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Recordings;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

internal static class TestCommand
{
    private const string Description = """
        Replay spiders on their recorded pages, with no network, and compare the items

        A recording is the folder NAME.recording beside NAME.csx. It remembers the options that it was made with.

        Examples:
          scriptcrawl test books.csx --record
          scriptcrawl test spiders/*.csx
        """;

    private static readonly Argument<string[]> Spiders = new("SPIDER") { Arity = ArgumentArity.OneOrMore, Description = SharedOptions.Spider.Description };
    private static readonly Option<bool> Record = new("--record") { Description = "Crawl a sample, and save its pages and items" };
    private static readonly Option<string[]> Ignore = SharedOptions.Repeatable("--ignore", "FIELD", "A field that may differ, such as a time");

    public static Command Create()
    {
        var command = new Command("test", Description) { Spiders, Record, SharedOptions.Arguments, SharedOptions.Settings, SampleOptions.Pages, Ignore };
        command.SetAction((parsed, _) => SampleOptions.UntilInterruptedAsync(cancellation => RunAsync(parsed, cancellation)));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (log, records) = (SharedOptions.LogOf(parsed), parsed.GetValue(Record));
        var options = new TestRequest("", SharedOptions.InputsOf(parsed), SampleOptions.PagesOf(parsed), parsed.GetValue(Ignore) ?? []);
        if (options.Pages is not null && !records)
        {
            throw new UsageException("--pages goes with --record. A replay takes the sample that was recorded.");
        }
        var statuses = new List<int>();
        foreach (var name in SpiderFile.Expand(parsed.GetRequiredValue(Spiders)))
        {
            try
            {
                var isGood = await TestAsync(options with { ScriptPath = SpiderFile.Locate(name) }, records, log, cancellation);
                statuses.Add(isGood ? ExitStatus.Finished : ExitStatus.Failed);
            }
            catch (Exception error) when (CommandLine.StatusOf(error) is { } status)
            {
                log.LogError("{Message}", error.Message.Contains(Path.GetFileNameWithoutExtension(name), StringComparison.Ordinal) ? error.Message : $"{name}: {error.Message}");
                statuses.Add(status);
            }
        }
        if (statuses.Count > 1 && log.IsEnabled(LogLevel.Information))
        {
            Screen.WriteOutput($"{statuses.Count(status => status == ExitStatus.Finished)} of {statuses.Count} spiders {(records ? "recorded" : "passed")}.");
        }
        return statuses.Max();
    }

    private static async Task<bool> TestAsync(TestRequest request, bool records, ILogger log, CancellationToken cancellation)
    {
        using var scratch = new ScratchFolder();
        var script = await Task.Run(() => LoadedSpider.Compile(request.ScriptPath, log), cancellation).WaitAsync(cancellation);
        return records
            ? await new Recorder(request, scratch, log).RecordAsync(script, cancellation)
            : await new ReplayTest(request, scratch, log).PassesAsync(script, cancellation);
    }
}
