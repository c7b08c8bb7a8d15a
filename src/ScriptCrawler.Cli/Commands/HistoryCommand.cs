using System.CommandLine;
using ScriptCrawler.Cli.Running;
using ScriptCrawler.Items;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Jobs.History;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

internal static class HistoryCommand
{
    private const string Description = """
        Write out every version of every item that `run --history` has kept

        Each has firstSeen and lastSeen in front. They go to the files named, or else to standard output.

        Example:
          scriptcrawl history shop.db -O prices.xlsx
        """;

    private static readonly Argument<string> History = new("FILE") { Description = "The history" };
    private static readonly Option<string[]> Replace = SharedOptions.Repeatable("-O", "FILE", "Write the versions to a file, replacing it");

    public static Command Create()
    {
        var command = new Command("history", Description) { History, Replace };
        command.SetAction((parsed, _) => ExportAsync(parsed));
        return command;
    }

    private static Task ExportAsync(ParseResult parsed)
    {
        var (history, log) = (new HistoryFile(parsed.GetRequiredValue(History)), SharedOptions.LogOf(parsed));
        var files = StoredItems.Files(parsed.GetValue(Replace));
        return Outputs.CheckNames(files, StoredItems.NoFormats, log).Contains(history.FullPath, RealPath.Comparer)
            ? throw new UsageException($"{history.Name} is the history itself. Name another file for the versions.")
            : StoredItems.ExportAsync(history.ReadVersions(), "version", files, log);
    }
}
