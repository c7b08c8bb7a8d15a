using ScriptCrawler.Extraction.Tables;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Markdown;

internal static class MarkdownTables
{
    /// <summary>The table's lines; null for one that lays a page out, whose cells are better read as paragraphs.</summary>
    public static List<string>? Lines(Tree tree, int table, Func<int, string> writeCell)
    {
        var holdsLayout = tree.DescendantElements(table).Any(inner => tree.HtmlTag(inner) is Tag.Table or Tag.Pre or Tag.H1 or Tag.H2);
        if (holdsLayout || tree.Attribute(table, "role") == "presentation" || new TableGrid(tree, table) is not { Width: > 1 } grid)
        {
            return null;
        }

        var written = new HashSet<int> { TableGrid.NoCell };
        var lines = new List<string>();
        if (grid.HeaderHeight == 0)
        {
            lines.Add(Line(Enumerable.Repeat("", grid.Width)));
        }

        for (var row = 0; row < grid.Height; row++)
        {
            lines.Add(Line(grid.Row(row).ToArray().Select(cell => written.Add(cell) ? writeCell(cell).Replace("|", "\\|", StringComparison.Ordinal) : "")));
        }

        lines.Insert(1, Line(Enumerable.Repeat("---", grid.Width)));
        return lines;
    }

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
}
