using ScriptCrawler.Extraction.Content;
using ScriptCrawler.Extraction.Tables;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Markdown;

internal static class MarkdownTables
{
    /// <summary>The table's lines; null for one that lays a page out, whose cells are better read as paragraphs.</summary>
    public static List<string>? Lines(MainContent content, int table, Func<int, string> writeCell)
    {
        var tree = content.Tree;
        var holdsLayout = tree.DescendantElements(table).Any(inner => tree.HtmlTag(inner) is Tag.Table or Tag.Pre or Tag.H1 or Tag.H2);
        if (holdsLayout || tree.Attribute(table, "role") == "presentation" || new TableGrid(tree, table) is not { Width: > 1 } grid)
        {
            return null;
        }

        var written = new HashSet<int> { TableGrid.NoCell };
        var lines = new List<string>();
        for (var row = 0; row < grid.Height; row++)
        {
            var cells = grid.Row(row).ToArray();
            if (lines.Count == 0 && row >= grid.HeaderHeight)
            {
                lines.Add(Line(Enumerable.Repeat("", grid.Width)));
            }

            if (!cells.All(cell => cell == TableGrid.NoCell || IsOmitted(cell)))
            {
                lines.Add(Line(cells.Select(cell => written.Add(cell) && !IsOmitted(cell) ? writeCell(cell).Replace("|", "\\|", StringComparison.Ordinal) : "")));
            }
        }

        if (lines.Count == 0)
        {
            return lines;
        }

        lines.Insert(1, Line(Enumerable.Repeat("---", grid.Width)));
        return lines;

        bool IsOmitted(int cell) => content.IsOmitted(cell) || tree.AncestorElements(cell).TakeWhile(outer => outer != table).Any(content.IsOmitted);
    }

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
}
