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
            return TableReader.ReadCells(table).ConvertAll(cells => new TableCells(table with { Node = table.Tree.Parent(cells.Values.Max()) }, cells));
        }
        catch (PageException)
        {
            return [];
        }
    }

    public Place[] Under(string heading) => Cells.GetValueOrDefault(heading) is not TableGrid.NoCell and var cell ? [Row with { Node = cell }] : [];
}
