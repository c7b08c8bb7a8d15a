using ScriptCrawler.Cli.Reporting;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Hosting.Sampling;

namespace ScriptCrawler.Cli.Dev.Reports;

/// <summary>What <c>dev</c> shows after a run. What needs attention comes last, where it stays in sight.</summary>
internal static class DevReport
{
    private const int MostRows = 20;
    private const int LinesBelowTable = 16;
    private const int MostOfEach = 3;
    private const int MostListed = 8;

    public static void WriteItems(Sample sample)
    {
        var rows = Console.IsOutputRedirected ? MostRows : Math.Clamp(Console.WindowHeight - LinesBelowTable, 5, MostRows);
        ItemTable.Write(sample.Items, rows, Report.Width);
    }

    public static void WriteChanges(ItemChanges changes)
    {
        Report.Row("changes", changes.IsEmpty ? "none since the last run" : $"{changes} since the last run", Tone.Strong);
        Report.Rows("changed", [.. changes.Changed.SelectMany(fields => fields).GroupBy(field => field.Name)], MostListed, Describe, Tone.Caution);
        Report.AddedAndRemoved(changes, MostOfEach);
    }

    public static void WriteFindings(Sample sample, List<Finding> findings)
    {
        Report.Rows("sampled", sample.CutFeeds, MostOfEach, feed => feed, Tone.Faint);
        if (sample.Stats.Dropped > 0)
        {
            Report.Row("dropped", $"{Wording.Count(sample.Stats.Dropped, "item")}, by pipelines", Tone.Faint);
        }
        if (sample.Items.Count == 0 && sample.Stats.Skipped.Count > 0)
        {
            Report.Row("skipped", string.Join(", ", sample.Stats.Skipped.Select(links => $"{links.Key}: {links.Value:N0}")), Tone.Faint);
        }
        Report.FailedPages(sample);
        foreach (var (label, text) in FindingRows.Of(findings, Console.IsOutputRedirected ? int.MaxValue : Report.Room))
        {
            Report.Row(label, text, Tone.Caution);
        }
        Report.Errors(sample);
    }

    private static string Describe(IGrouping<string, FieldChange> changes)
    {
        var first = changes.FirstOrDefault(change => change.After is { IsEmpty: false }) ?? changes.First();
        var areAlike = changes.All(change => change.Before == first.Before && change.After == first.After);
        var where = $"{changes.Key}, in {Wording.Count(changes.Count(), "item")}{(areAlike ? "" : ", such as")}: ";
        var (before, after) = Cells.Contrast(first.Before, first.After, Report.Room - 4);
        return Table.WidthOf($"{where}{before} → {after}") <= Report.Room ? $"{where}{before} → {after}" : $"{where.TrimEnd()}\n    {before}\n  → {after}";
    }
}
