using ScriptCrawler.Cli.Dev.Sampling;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Scripting;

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

    public static void WriteFindings(Sample sample, CompiledScript script)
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
        string[] empty = [.. sample.Items.SelectMany(item => item.Fields).GroupBy(field => field.Key, field => field.Value)
            .Where(values => values.All(value => value.IsEmpty)).Select(values => values.Key)];
        if (empty.Length > 0)
        {
            Report.Row("field", $"always empty: {string.Join(", ", empty)}", Tone.Caution);
        }
        Report.Rows("selector", sample.Selectors.NeverMatched(), MostListed, unmatched => $"never matched: {unmatched.Query}  ({PlaceOf(unmatched.Query, script) ?? unmatched.Language})", Tone.Caution);
        Report.Rows("rule", sample.Stats.AnyStartSucceeded ? sample.Stats.UnmatchedRules : [], MostListed, rule => $"never matched: {rule}", Tone.Caution);
        Report.FailedPages(sample);
        Report.Errors(sample);
    }

    private static string Describe(IGrouping<string, FieldChange> changes)
    {
        var (first, where) = (changes.First(), $"{changes.Key}, in {Wording.Count(changes.Count(), "item")}: ");
        var (before, after) = Cells.Contrast(first.Before, first.After, Report.Room - 4);
        return Table.WidthOf($"{where}{before} → {after}") <= Report.Room ? $"{where}{before} → {after}" : $"{where.TrimEnd()}\n    {before}\n  → {after}";
    }

    /// <summary>The first line that has the selector as a literal.</summary>
    private static string? PlaceOf(string query, CompiledScript script)
    {
        try
        {
            return (from file in script.Inputs
                    where file.EndsWith(".csx", StringComparison.OrdinalIgnoreCase)
                    from line in File.ReadLines(file).Index()
                    where line.Item.Contains($"\"{query}\"", StringComparison.Ordinal)
                    select $"{Path.GetFileName(file)}, line {line.Index + 1}").FirstOrDefault();
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            // The editor is in the middle of the next save.
            return null;
        }
    }
}
