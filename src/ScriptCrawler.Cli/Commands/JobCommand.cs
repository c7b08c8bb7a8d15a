using System.CommandLine;
using ScriptCrawler.Cli.Jobs;
using ScriptCrawler.Cli.Running;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Jobs;

namespace ScriptCrawler.Cli.Commands;

internal static class JobCommand
{
    private const string Description = """
        Look at a job that `run --job` keeps, export its items, or retry its failures

        Examples:
          scriptcrawl job status crawl1
          scriptcrawl job export crawl1 -O items.csv
          scriptcrawl job retry postgres://crawler@db.example/crawls --spider books
        """;

    private static readonly Argument<string> Where = new("WHERE") { Description = "The job's folder, or its postgres:// URL" };
    private static readonly Option<string> Spider = new("--spider") { HelpName = "NAME", Description = "Whose job, in a database that holds several" };
    private static readonly Option<string[]> Replace = SharedOptions.Repeatable("-O", "FILE", "Write the items to a file, replacing it");

    public static Command Create()
    {
        var status = new Command("status", "Show where the job stands") { Where, Spider };
        var export = new Command("export", "Write all the job's items to files, or else to standard output") { Where, Spider, Replace };
        var retry = new Command("retry", "Queue the job's failed requests again") { Where, Spider };
        status.SetAction(ShowStatus);
        export.SetAction((parsed, _) => ExportAsync(parsed));
        retry.SetAction(Retry);
        return new Command("job", Description) { status, export, retry };
    }

    private static JobLocation LocationOf(ParseResult parsed) => JobLocation.Parse(parsed.GetRequiredValue(Where));

    private static void ShowStatus(ParseResult parsed)
    {
        var location = LocationOf(parsed);
        using var job = location.Read(parsed.GetValue(Spider));
        JobReport.WriteStatus(location, job.ReadStatus());
    }

    private static async Task ExportAsync(ParseResult parsed)
    {
        var (location, log) = (LocationOf(parsed), SharedOptions.LogOf(parsed));
        var files = location.FilesFor(StoredItems.Files(parsed.GetValue(Replace)));
        using var job = location.Read(parsed.GetValue(Spider));
        await StoredItems.ExportAsync(job.ReadItems(), "item", files, log);
    }

    private static void Retry(ParseResult parsed)
    {
        var count = LocationOf(parsed).Retry(parsed.GetValue(Spider));
        Screen.WriteOutput(count == 0
            ? "The job has no failed requests."
            : $"{Wording.Count(count, "failed request")} queued again. Run the spider with the same --job to go on.");
    }
}
