using ScriptCrawler.Extraction.Tables;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>One of the rows that <c>Table()</c> gives, as elements.</summary>
internal sealed record TableCells(Place Row, Dictionary<string, int> Cells)
{
    /// <summary>None for a table that is too large to read.</summary>
    public static List<TableCells> RowsOf(Place table)
    {
        try
        {
            // A cell that spans rows belongs to an earlier one, so the last cell tells the row.
            return TableReader.ReadCells(table)
                .ConvertAll(cells => new TableCells(table with { Node = table.Tree.Parent(cells.Values.Max()) }, cells));
        }
        catch (PageException)
        {
            return [];
        }
    }

    /// <summary>The heading of each cell that has one. Without a header, a row of words over rows of numbers is taken for it.</summary>
    public static IEnumerable<(int Cell, string Heading)> HeadingsIn(Place table)
    {
        var (rows, page) = (RowsOf(table), PageValues.Of(table.Tree));
        bool HasNumbers(TableCells row) => row.Cells.Values.Any(cell => cell != TableGrid.NoCell && page.TextOf(cell).Any(char.IsDigit));
        if (rows is not [var first, ..] || first.Cells.Keys.Any(key => !key.StartsWith("Column ", StringComparison.Ordinal)))
        {
            return rows.SelectMany(row => row.Cells).Select(cell => (cell.Value, cell.Key));
        }
        var top = rows.Take(2).FirstOrDefault(row => row.Cells.Values.Distinct().Count() > 1) ?? first;
        return rows.Count < 4 || HasNumbers(top) || rows.Count(HasNumbers) < 0.7 * rows.Count ? []
            : rows.Where(HasNumbers).SelectMany(row => row.Cells).Where(cell => top.Cells[cell.Key] != TableGrid.NoCell)
                .Select(cell => (cell.Value, page.TextOf(top.Cells[cell.Key])));
    }

    public Place[] Under(string heading) =>
        Cells.GetValueOrDefault(heading) is not TableGrid.NoCell and var cell ? [Row with { Node = cell }] : [];
}
