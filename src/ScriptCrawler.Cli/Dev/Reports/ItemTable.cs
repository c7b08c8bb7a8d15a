using ScriptCrawler.Cli.Dev.Sampling;
using ScriptCrawler.Cli.Terminal;

namespace ScriptCrawler.Cli.Dev.Reports;

/// <summary>The first items, as a table that fits the terminal.</summary>
internal static class ItemTable
{
    private const string Gap = "  ";
    private const int NarrowestCut = 12;

    // Items with other fields get a table of their own, unless there are more kinds than this.
    private const int MostKinds = 3;

    public static void Write(IReadOnlyList<PageItem> items, int rows, int width)
    {
        List<PageItem[]> kinds = [.. items.GroupBy(item => string.Join('\n', item.Fields.Keys)).Select(kind => kind.ToArray())];
        kinds = kinds.Count > MostKinds ? [[.. items]] : kinds;
        foreach (var kind in kinds)
        {
            WriteKind(kind, Math.Max(rows / kinds.Count, 2), width - Gap.Length);
        }
    }

    private static void WriteKind(PageItem[] items, int rows, int width)
    {
        var shown = items[..Math.Min(rows, items.Length)];
        string[] names = [.. items.SelectMany(item => item.Fields.Keys).Distinct()];
        string[][] lines = [names, .. shown.Select(item => Array.ConvertAll(names, name => item.Fields.GetValueOrDefault(name)?.Text ?? ""))];
        var widths = Share([.. names.Index().Select(column => lines.Max(line => Cells.WidthOf(Cells.Fit(line[column.Index], width))))], width);
        Report.Line(Row(names, widths), Tone.Strong);
        Report.Line(Row([.. widths.Select(column => new string('─', column))], widths), Tone.Faint);
        Array.ForEach(lines[1..], line => Report.Line(Row(line, widths)));

        var moreItems = items.Length > shown.Length ? Wording.Count(items.Length - shown.Length, "more item") : null;
        var moreFields = names.Length > widths.Length ? $"no room for {string.Join(", ", names[widths.Length..])}" : null;
        if ((moreItems ?? moreFields) is not null)
        {
            Report.Line(Gap + Cells.Fit($"… {string.Join("; ", new[] { moreItems, moreFields }.OfType<string>())}", width), Tone.Faint);
        }
        Report.Line("");
    }

    /// <summary>The widths of the columns that there is room for. The widest give way first.</summary>
    private static int[] Share(int[] wanted, int width)
    {
        int[] Capped(int count, int cap) => [.. wanted.Take(count).Select(column => Math.Min(column, cap))];
        bool Fits(int[] columns) => columns.Sum() + (Gap.Length * (columns.Length - 1)) <= width;
        var (count, cap) = (Math.Min(wanted.Length, width), width);
        while (count > 1 && !Fits(Capped(count, NarrowestCut)))
        {
            count--;
        }
        while (!Fits(Capped(count, cap)))
        {
            cap--;
        }
        return Capped(count, cap);
    }

    private static string Row(string[] cells, int[] widths) => string.Concat(widths.Select((width, column) =>
    {
        var text = Cells.Fit(cells[column], width);
        return Gap + text + new string(' ', Math.Max(width - Cells.WidthOf(text), 0));
    })).TrimEnd();
}
