using System.CommandLine;
using ScriptCrawler.Cli.Running;
using ScriptCrawler.Hosting;
using ScriptCrawler.Items;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

internal static class RunCommand
{
    private const string Description = """
        Crawl with a spider

        Items go to the files named, or else to standard output as JSON Lines. A file's extension picks its
        format: .jsonl, .json, .csv, .tsv, .xml (each also with .gz), .xlsx, .parquet or .sqlite.

        Examples:
          scriptcrawl run spiders/ftn.csx -O ftn.csv
          scriptcrawl run site -a url=https://example.com/ -s Delay=1 -o pages.jsonl
          scriptcrawl run shop.csx --history shop.db --changes changes.xlsx
        """;

    private static readonly Option<string[]> Append = SharedOptions.Repeatable("-o", "FILE", "Add the items to a file");
    private static readonly Option<string[]> Replace = SharedOptions.Repeatable("-O", "FILE", "Write the items to a file, replacing it");
    private static readonly Option<string> Stats = new("--stats") { HelpName = "FILE", Description = "Write the summary to a file as JSON" };
    private static readonly Option<string> Job = new("--job") { HelpName = "WHERE", Description = "Keep the crawl in a folder or at a postgres:// URL; the same command resumes it" };
    private static readonly Option<string> History = new("--history") { HelpName = "FILE", Description = "Keep every version of every item over the runs; the script needs a Key" };
    private static readonly Option<string[]> Changes = SharedOptions.Repeatable("--changes", "FILE", "With --history, write what is new, changed or gone to a file");
    private static readonly Option<string> Warc = new("--warc") { HelpName = "FILE", Description = "Archive every exchange in a .warc.gz file; -s Mirror=FILE reads it" };
    private static readonly Option<bool> Watch = new("--watch") { Description = "Swap the script into the running crawl each time it is saved" };

    public static Command Create()
    {
        var command = new Command("run", Description)
        {
            SharedOptions.Spider,
            SharedOptions.Arguments,
            SharedOptions.Settings,
            Append,
            Replace,
            Stats,
            Job,
            History,
            Changes,
            Warc,
            Watch,
        };
        command.SetAction((parsed, _) => new CrawlRun(PlanOf(parsed), SharedOptions.LogOf(parsed)).RunAsync());
        return command;
    }

    private static RunPlan PlanOf(ParseResult parsed) => new(SpiderFile.Locate(parsed.GetRequiredValue(SharedOptions.Spider)), SharedOptions.InputsOf(parsed))
    {
        Outputs =
        [
            .. (parsed.GetValue(Append) ?? []).Select(path => new OutputFile(path, Append: true)),
            .. (parsed.GetValue(Replace) ?? []).Select(path => new OutputFile(path, Append: false)),
        ],
        StatsPath = parsed.GetValue(Stats),
        Job = parsed.GetValue(Job),
        History = parsed.GetValue(History),
        Changes = parsed.GetValue(Changes) is not [_, ..] files ? []
            : parsed.GetValue(History) is not null ? files
            : throw new UsageException("--changes needs a history to compare with. Add --history and a file for it, such as: --history shop.db"),
        WarcPath = parsed.GetValue(Warc),
        Watches = parsed.GetValue(Watch),
    };
}
