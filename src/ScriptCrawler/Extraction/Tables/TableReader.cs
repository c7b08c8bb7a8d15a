using System.Collections.ObjectModel;
using System.Globalization;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Tables;

/// <summary>A table's rows, keyed by its header.</summary>
internal sealed class TableReader(Tree tree, TableGrid grid)
{
    private readonly Dictionary<int, string> texts = new() { [TableGrid.NoCell] = "" };

    /// <summary>Reads the table that the node is, or is a section or row of, or else the first one inside it.</summary>
    public static IReadOnlyList<IReadOnlyDictionary<string, string>> Read(Place place)
    {
        var (tree, node) = place;
        var table = tree.HtmlTag(node) is Tag.Thead or Tag.Tbody or Tag.Tfoot or Tag.Tr
            ? tree.AncestorElements(node).FirstOrDefault(outer => tree.HtmlTag(outer) == Tag.Table, Tree.None)
            : tree.Find(NodeKey.Of(NodeKind.Element, (int)Tag.Table), node, tree.End(node));
        return table == Tree.None ? [] : new TableReader(tree, new TableGrid(tree, table)).ReadRows();
    }

    private ReadOnlyCollection<IReadOnlyDictionary<string, string>> ReadRows()
    {
        var header = Enumerable.Range(0, grid.HeaderHeight).Select(TextsOf).ToList();
        var columns = NameColumns();
        var rows = new List<IReadOnlyDictionary<string, string>>();
        for (var row = grid.HeaderHeight; row < grid.Height; row++)
        {
            var texts = TextsOf(row);
            var repeatsHeader = header is [.., var last] && texts.SequenceEqual(last) && grid.IsAllHeadings(row);
            if (grid.Row(row).ContainsAnyExcept(TableGrid.NoCell) && !repeatsHeader)
            {
                rows.Add(new TableRow(columns, texts));
            }
        }

        return rows.AsReadOnly();
    }

    private string[] TextsOf(int row) => Array.ConvertAll(grid.Row(row).ToArray(), TextOf);

    private string TextOf(int cell) => texts.TryGetValue(cell, out var text) ? text : texts[cell] = VisibleText.Of(tree, cell);

    private OrderedDictionary<string, int> NameColumns()
    {
        // One cell across the whole header is the table's title, not part of every name.
        var rows = Enumerable.Range(0, grid.HeaderHeight).ToList();
        var titles = rows.FindAll(row => grid.Width > 1 && !grid.Row(row).ContainsAnyExcept(grid.Row(row)[0]));
        rows = titles.Count < rows.Count ? [.. rows.Except(titles)] : rows;

        var columns = new OrderedDictionary<string, int>(StringComparer.Ordinal);
        var repeats = new Dictionary<string, int>(StringComparer.Ordinal);
        for (var column = 0; column < grid.Width; column++)
        {
            var parts = rows.Select(row => TextOf(grid.Row(row)[column])).Where(text => text.Length > 0).Distinct();
            var name = string.Join(" / ", parts) is { Length: > 0 } heading ? heading : string.Create(CultureInfo.InvariantCulture, $"Column {column + 1}");
            var unique = name;
            while (!columns.TryAdd(unique, column))
            {
                repeats[name] = repeats.GetValueOrDefault(name, 1) + 1;
                unique = string.Create(CultureInfo.InvariantCulture, $"{name} {repeats[name]}");
            }
        }

        return columns;
    }
}
