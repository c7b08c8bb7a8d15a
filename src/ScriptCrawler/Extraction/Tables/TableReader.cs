using System.Collections.ObjectModel;
using System.Globalization;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Tables;

/// <summary>A table's rows, keyed by its header.</summary>
internal sealed class TableReader(Tree tree, TableGrid grid)
{
    private readonly Dictionary<int, string> texts = new() { [TableGrid.NoCell] = "" };

    /// <summary>Reads the table that the node is, or is a section or row of, or else the first one inside it.</summary>
    public static IReadOnlyList<IReadOnlyDictionary<string, string>> Read(Place place) => Of(place)?.ReadRows() ?? [];

    /// <summary>The same rows, with each cell's element in place of its text.</summary>
    public static List<Dictionary<string, int>> ReadCells(Place place) => Of(place)?.ReadCells() ?? [];

    private static TableReader? Of(Place place)
    {
        var (tree, node) = place;
        var table = tree.HtmlTag(node) is Tag.Thead or Tag.Tbody or Tag.Tfoot or Tag.Tr
            ? tree.AncestorElements(node).FirstOrDefault(outer => tree.HtmlTag(outer) == Tag.Table, Tree.None)
            : tree.Find(NodeKey.Of(NodeKind.Element, (int)Tag.Table), node, tree.End(node));
        return table == Tree.None ? null : new TableReader(tree, new TableGrid(tree, table));
    }

    private ReadOnlyCollection<IReadOnlyDictionary<string, string>> ReadRows()
    {
        var columns = NameColumns();
        return DataRows().Select(IReadOnlyDictionary<string, string> (row) => new TableRow(columns, row.Texts)).ToList().AsReadOnly();
    }

    private List<Dictionary<string, int>> ReadCells()
    {
        var columns = NameColumns();
        return [.. DataRows().Select(row => columns.ToDictionary(column => column.Key, column => grid.Row(row.Number)[column.Value]))];
    }

    private IEnumerable<(int Number, string[] Texts)> DataRows()
    {
        var header = Enumerable.Range(0, grid.HeaderHeight).Select(TextsOf).ToList();
        for (var row = grid.HeaderHeight; row < grid.Height; row++)
        {
            var texts = TextsOf(row);
            var repeatsHeader = header is [.., var last] && texts.SequenceEqual(last) && grid.IsAllHeadings(row);
            if (grid.Row(row).ContainsAnyExcept(TableGrid.NoCell) && !repeatsHeader)
            {
                yield return (row, texts);
            }
        }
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
