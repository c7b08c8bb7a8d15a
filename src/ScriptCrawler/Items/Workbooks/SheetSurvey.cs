using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>One pass over a worksheet's rows, to find where the data ends, which columns are in use, and what the last rows look like.</summary>
internal sealed class SheetSurvey
{
    private readonly OldSheet sheet;
    private readonly TableEnd end;
    private readonly List<string> sharedTexts;
    private readonly bool isAsCrawled;
    private readonly SheetFormulas formulas = new();
    private SheetRow? last;
    private SheetRow? beforeLast;

    public SheetSurvey(OldWorkbook workbook, OldSheet sheet)
    {
        this.sheet = sheet;
        isAsCrawled = sheet.IsOurs && !workbook.WasSavedBySpreadsheet;
        end = new TableEnd(sheet.Header, trustsLabels: !isAsCrawled);
        var headings = sheet.Header.Cells.ToHashSet();
        sharedTexts = [.. workbook.SharedStrings.Select(text => headings.Contains(text) ? text : TableEnd.Abridge(text))];
        foreach (var row in SheetRow.All(workbook, sheet.Entry))
        {
            Read(row);
        }
    }

    /// <summary>The last row of data, or the header's.</summary>
    public int LastRow => end.LastRow;

    /// <summary>The first row below the data that holds a total, a remark or another table.</summary>
    public int? FooterRow => end.FooterRow;

    public bool MayEndWithTotal => end.MayEndWithTotal;

    /// <summary>The columns that hold anything, from the header down.</summary>
    public HashSet<int> UsedColumns { get; } = [];

    /// <summary>The format that the last two rows share. One that only the last has may be a highlight.</summary>
    public string? StyleOf(int column) => last?.StyleAt(column) is { } style && (beforeLast is null || beforeLast.StyleAt(column) == style) ? style : null;

    /// <summary>The format of the last row's cell, if that holds a number.</summary>
    public string? NumberStyleOf(int column) =>
        last?.Cells.GetValueOrDefault(column) is { HasElements: true } cell && (string?)cell.Attribute("t") is null or "n" ? last.StyleAt(column) : null;

    /// <summary>The formulas that are filled down to the last row, in the table or right beside it, by column.</summary>
    public Dictionary<int, CellFormula> FilledDown()
    {
        var filled = new Dictionary<int, CellFormula>();
        foreach (var column in sheet.Header.TableColumns.SelectMany(column => new[] { column, column + 1 }).Distinct())
        {
            if (last is not null && formulas.At(last, column) is { } formula && (string?)last.FormulaAt(column)!.Attribute("t") is not ("array" or "dataTable")
                && (sheet.Table?.IsCalculated(column) == true
                    || (beforeLast is null ? formula.UsesRow(last.Number) : formulas.At(beforeLast, column)?.Moved(last.Number - beforeLast.Number) == formula)))
            {
                filled[column] = formula;
            }
        }
        return filled;
    }

    private void Read(SheetRow row)
    {
        foreach (var (column, cell) in row.Cells)
        {
            if (cell.HasElements && row.Number >= sheet.Header.Row)
            {
                UsedColumns.Add(column);
            }
            if (row.FormulaAt(column) is { Value.Length: > 0 })
            {
                // Later cells may share it.
                formulas.At(row, column);
            }
        }
        if (row.Number <= sheet.Header.Row)
        {
            return;
        }
        var columns = sheet.Header.TableColumns;
        var cells = columns.Select(column => ContentOf(row, column)).ToArray();
        var isTotal = columns.Any(column => IsTotal(row, column, cells));
        var isEmpty = !isTotal && cells.All(string.IsNullOrWhiteSpace) && !(isAsCrawled && IsBlankItem(row));
        var isAfterGap = row.Number > (last?.Number ?? sheet.Header.Row) + 1;
        if (isEmpty || isAfterGap)
        {
            end.AddGap();
        }
        if (isEmpty)
        {
            return;
        }
        var isOutside = (isAfterGap && row.Number > sheet.Table?.Range.Bottom)
            || sheet.Tables.Exists(table => table != sheet.Table && table.Range.HasRow(row.Number) && columns.Any(table.Range.HasColumn));
        end.Add(row.Number, cells, isTotal || isOutside);
        if (end.LastRow == row.Number)
        {
            (beforeLast, last) = (last, row);
        }
    }

    // A crawl writes a row even for an item whose fields are null or blank.
    private bool IsBlankItem(SheetRow row) =>
        row.IsBare || sheet.Header.TableColumns.Any(column => row.Cells.GetValueOrDefault(column)?.Attribute("t")?.Value == "inlineStr");

    // A formula that was filled down past the data does not make a row of data.
    private string ContentOf(SheetRow row, int column) => formulas.At(row, column) is not { } formula
        ? row.TextAt(column, index => sharedTexts.ElementAtOrDefault(index) ?? "")
        : sheet.Header.FieldColumns.Contains(column) && !formula.UsesRow(row.Number) ? "0" : "";

    // A row of data may have a sum too, in a column of its own. A total stands under a field's values, or has little but a label beside it.
    private bool IsTotal(SheetRow row, int column, string[] cells)
    {
        if (last is null || formulas.At(row, column)?.SumsRowsAbove(row.Number) != true)
        {
            return false;
        }
        var others = cells.Where((cell, place) => cell.Length > 0 && sheet.Header.TableColumns[place] != column).Count();
        return others <= 1 || (sheet.Header.FieldColumns.Contains(column) && last.FormulaAt(column) is null);
    }
}
