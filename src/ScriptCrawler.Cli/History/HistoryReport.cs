using ScriptCrawler.Cli.Reporting;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Jobs.History;

namespace ScriptCrawler.Cli.History;

/// <summary>The summary's rows about the history.</summary>
internal static class HistoryReport
{
    /// <param name="update">Null if the run was not compared.</param>
    /// <param name="reason">Why the run was not entered.</param>
    /// <param name="isWhole">Whether the crawl went to its end.</param>
    public static void Write(string history, HistoryUpdate? update, string? reason, IReadOnlyList<string> changes, bool isWhole)
    {
        if (update is { Counts: var counts })
        {
            var files = changes.Count == 0 ? "" : $", written to {string.Join(", ", changes)}";
            Summary.Row("changes", $"{counts.New:N0} new, {counts.Changed:N0} changed, {counts.Gone:N0} gone{files}");
            var cause = isWhole ? "a page that may have them failed or was left out" : "the crawl did not go to its end";
            Summary.Row("", counts.Unchecked == 0 ? "" : $"{Wording.Count(counts.Unchecked, "item")} not found and not checked: {cause}", Tone.Caution);
        }
        var untouched = update is null && changes.Count > 0 ? $" and {string.Join(", ", changes)} are" : " is";
        if (reason is null)
        {
            Summary.Row("history", $"{history}, {(update!.IsFirst ? "first run" : $"{Wording.Count(update.Counts.Unchanged, "item")} the same")}");
        }
        else
        {
            Summary.Row("history", $"{history}{untouched} unchanged: {reason}", Tone.Caution);
        }
    }
}
