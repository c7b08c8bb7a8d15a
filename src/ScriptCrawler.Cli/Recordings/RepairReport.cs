using ScriptCrawler.Authoring.Repairing;
using ScriptCrawler.Cli.Dev.Reports;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Repairing;
using ScriptCrawler.Hosting.Sampling;

namespace ScriptCrawler.Cli.Recordings;

/// <summary>Shows what a repair has found: the diff, the items before and after, and what is left.</summary>
internal static class RepairReport
{
    private const int ItemsShown = 3;

    public static void Write(string scriptPath, RepairResult repair, IReadOnlyList<PageItem> recorded)
    {
        WriteHeadline(scriptPath, repair);
        if (repair.Edits.Count > 0)
        {
            WriteDiff(repair);
            WriteItems("Recorded", InOrderOf(repair.After.Seen.Items, recorded));
            WriteItems("Before, from today's pages", repair.Before.Seen.Items);
            WriteItems("After", repair.After.Seen.Items);
        }
        foreach (var selector in repair.Selectors.OrderBy(selector => selector.Health != Health.Mended))
        {
            var (label, tone) = selector.Health switch
            {
                Health.Mended => ("mended", Tone.Good),
                Health.Absent => ("absent", Tone.Caution),
                _ => ("broken", Tone.Bad),
            };
            var place = selector.Place is { } found ? $"  ({repair.Files[found.File].Name}, line {found.Line})" : "";
            var change = selector.NewText is { } text && text != selector.Text ? $"  →  {Cells.OneLine(text)}" : "";
            var verdict = selector.Health == Health.Broken ? "Not mended: " : "";
            Report.Row(label, $"{Cells.OneLine(selector.Text)}{change}{place}\n  {verdict}{Cells.OneLine(selector.Note)}", tone);
        }
        foreach (var remark in repair.Remarks)
        {
            Report.Row(remark.Subject, Cells.OneLine(remark.Text), remark.IsHarmless ? Tone.Caution : Tone.Bad);
        }
        Report.Errors(repair.After.Sample);
    }

    private static void WriteHeadline(string scriptPath, RepairResult repair)
    {
        int Count(Health health) => repair.Selectors.Count(selector => selector.Health == health);
        var (mended, left) = (Count(Health.Mended), Count(Health.Broken));
        var compared = $"{Wording.Count(repair.Checked, "selector")} compared on {Wording.Count(repair.After.Seen.Pages.Count, "page")}";
        var (verdict, tone) = mended + left > 0
            ? ($"{mended + left:N0} broken, {mended:N0} can be mended", left > 0 ? Tone.Bad : Tone.Caution)
            : repair.IsComplete ? ("nothing to repair", Tone.Good)
            : ("not in order, but no selector can be mended", Tone.Bad);
        Screen.WriteOutput($" ({compared})", $"{scriptPath}: {verdict}", tone);
    }

    private static void WriteDiff(RepairResult repair)
    {
        Report.Line("");
        foreach (var edits in repair.Edits.GroupBy(edit => edit.File))
        {
            var file = repair.Files[edits.Key];
            var name = Path.GetRelativePath(".", file.Input.State.Path);
            Report.Line($"--- {name}\n+++ {name}", Tone.Strong);
            foreach (var line in ScriptDiff.Of(file.Text, edits))
            {
                Report.Line(line, line[0] == '-' ? Tone.Bad : line[0] == '+' ? Tone.Good : Tone.Faint);
            }
        }
        Report.Line("");
    }

    /// <summary>So that the first rows of each table are the same things.</summary>
    private static List<PageItem> InOrderOf(List<PageItem> fresh, IReadOnlyList<PageItem> recorded) =>
        [.. fresh.Take(ItemsShown).Select(item => recorded.MaxBy(old => old.Fields.Intersect(item.Fields).Count())).OfType<PageItem>()
            .Union(recorded)];

    private static void WriteItems(string title, List<PageItem> items)
    {
        Report.Line($"{title}: {Wording.Count(items.Count, "item")}", Tone.Strong);
        ItemTable.Write(items, ItemsShown, Report.Width);
    }
}
