using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>Reads the formulas of one worksheet, from the top down. One that is filled down may be stored only in its first cell.</summary>
internal sealed class SheetFormulas
{
    private readonly Dictionary<string, (CellFormula Formula, int Row, int Column)> shared = [];

    public CellFormula? At(SheetRow row, int column)
    {
        var element = row.FormulaAt(column);
        var id = (string?)element?.Attribute("si");
        if (element is not { Value.Length: > 0 })
        {
            return id is not null && shared.TryGetValue(id, out var first) ? first.Formula.Moved(row.Number - first.Row, column - first.Column) : null;
        }
        var formula = new CellFormula(element.Value);
        if (id is not null)
        {
            shared[id] = (formula, row.Number, column);
        }
        return formula;
    }
}
