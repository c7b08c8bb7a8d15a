using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Sampling;

namespace ScriptCrawler.Cli.Dev.Reports;

/// <summary>The first items, as a table that fits the terminal.</summary>
internal static class ItemTable
{
    private const string Indent = "  ";
    private const int NarrowestCut = 12;

    // Items with other fields get a table of their own, unless there are more kinds than this.
    private const int MostKinds = 3;

    public static void Write(IReadOnlyList<PageItem> items, int rows, int width)
    {
        List<PageItem[]> kinds = [.. items.GroupBy(item => string.Join('\n', item.Fields.Keys)).Select(kind => kind.ToArray())];
        kinds = kinds.Count > MostKinds ? [[.. items]] : kinds;
        foreach (var kind in kinds)
        {
            WriteKind(kind, Math.Max(rows / kinds.Count, 2), width - Indent.Length);
        }
    }

    private static void WriteKind(PageItem[] items, int rows, int width)
    {
        var shown = items[..Math.Min(rows, items.Length)];
        string[] names = [.. items.SelectMany(item => item.Fields.Keys).Distinct()];
        string[][] lines = [names, .. shown.Select(item => Array.ConvertAll(names, name => item.Fields.GetValueOrDefault(name)?.Text ?? ""))];
        lines = Array.ConvertAll(lines, line => Array.ConvertAll(line, Cells.OneLine));
        var table = new Table(lines, width, NarrowestCut);
        Report.Line(Indent + table.Format(lines[0]), Tone.Strong);
        Report.Line(Indent + table.Rule, Tone.Faint);
        Array.ForEach(lines[1..], line => Report.Line((Indent + table.Format(line)).TrimEnd()));
        var moreItems = items.Length > shown.Length ? Wording.Count(items.Length - shown.Length, "more item") : null;
        var moreFields = names.Length > table.Columns ? $"no room for {string.Join(", ", names[table.Columns..])}" : null;
        if ((moreItems ?? moreFields) is not null)
        {
            Report.Line(Indent + Cells.Fit($"… {string.Join("; ", new[] { moreItems, moreFields }.OfType<string>())}", width), Tone.Faint);
        }
        Report.Line("");
    }
}
