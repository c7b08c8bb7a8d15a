using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>Where new rows and columns go in a worksheet. One that has no place for them is an <see cref="InvalidDataException"/>.</summary>
internal sealed class SheetAddition
{
    private readonly SheetTable table;
    private readonly int firstNewColumn;

    public SheetAddition(OldWorkbook workbook, OldSheet sheet, SheetTable table, int maxRows)
    {
        (Sheet, Survey, this.table) = (sheet, new SheetSurvey(workbook, sheet), table);
        CheckNothingIsBelow();
        Room = maxRows - Survey.LastRow;
        CheckRoom(table.RowCount, Room);
        LastRow = Survey.LastRow + (int)table.RowCount;
        var header = sheet.Header;
        table.PlaceAfter(header.Headings);
        firstNewColumn = FirstFreeColumn(table.Headers.Length - header.Headings.Count);
        table.PlaceAfter([.. Enumerable.Range(0, firstNewColumn).Select(column => header.Headings.ElementAtOrDefault(column) ?? "")]);
    }

    public OldSheet Sheet { get; }

    public SheetSurvey Survey { get; }

    /// <summary>The formulas that the new rows get too, by column, as the last old row has them.</summary>
    public Dictionary<int, CellFormula> FilledDown => field ??= Survey.FilledDown().Where(formula => !Sheet.Header.FieldColumns.Contains(formula.Key)).ToDictionary();

    /// <summary>How many more rows the sheet holds.</summary>
    public int Room { get; }

    /// <summary>The last of the new rows.</summary>
    public int LastRow { get; }

    public string[] NewHeadings => field ??= table.Headers[firstNewColumn..];

    /// <summary>Whether the new columns become part of the sheet's Excel table.</summary>
    public bool WidensTable => firstNewColumn == Sheet.Table?.Range.Right + 1;

    public static void CheckRoom(long rows, int room)
    {
        if (rows > room)
        {
            throw new InvalidDataException($"its worksheet has room for only {room} more rows");
        }
    }

    /// <summary>The header's row, with the new headings, and then the items' rows. A null leaves a cell as it is.</summary>
    public IEnumerable<(int Number, object?[] Values)> Rows() => table.Rows()
        .Select((values, index) => (Survey.LastRow + 1 + index, values))
        .Prepend((Sheet.Header.Row, [.. new object?[firstNewColumn], .. NewHeadings]));

    public bool Overlaps(CellRange range) =>
        range.Bottom > Survey.LastRow && range.Top <= LastRow && Sheet.Header.TableColumns.Concat(Enumerable.Range(firstNewColumn, NewHeadings.Length)).Any(range.HasColumn);

    /// <summary>Whether a range runs from the top of the data to its old end or beyond, but not to its new end.</summary>
    public bool LeavesOutNewRows(CellRange range) =>
        range.Top <= Sheet.Header.Row + 1 && range.Bottom >= Survey.LastRow && range.Bottom < LastRow && Survey.LastRow > Sheet.Header.Row
        && Sheet.Header.TableColumns.Any(range.HasColumn);

    /// <summary>The range that the data's filter needs now, since sorting moves only the cells within it. Null for another filter.</summary>
    public CellRange? GrownFilter(CellRange filter) => filter.Top != Sheet.Header.Row || !Sheet.Header.TableColumns.Any(filter.HasColumn) ? null : filter with
    {
        Right = filter.Right + (filter.Right + 1 == firstNewColumn ? NewHeadings.Length : 0),
        Bottom = filter.Bottom == int.MaxValue ? LastRow : Math.Max(filter.Bottom, LastRow),
    };

    // To push rows down would mean rewriting every formula, chart and name that refers to them.
    private void CheckNothingIsBelow()
    {
        if (Sheet.Table is { HasTotalRow: true } or { IsFromQuery: true })
        {
            throw new InvalidDataException(Sheet.Table.HasTotalRow
                ? $"its table {Sheet.Table.Name} ends in a total row, where the new rows would go. Turn off Total Row under Table Design"
                : $"its table {Sheet.Table.Name} is filled by a query, which would discard the new rows. Convert it to a range");
        }
        if (Survey.FooterRow is { } row)
        {
            throw new InvalidDataException($"row {row} of its sheet \"{Sheet.Entry.Name}\" looks like a total, a remark or another table, and is where the new rows would go. "
                + "Move it above or beside the rows, or to another sheet");
        }
    }

    // Right beside the table if there is room. Otherwise beyond the remarks, which an Excel table cannot reach over.
    private int FirstFreeColumn(int needed)
    {
        var beside = Sheet.Header.TableColumns.DefaultIfEmpty(-1).Max() + 1;
        var withGap = Sheet.Table is null && needed > 0 ? needed + 1 : needed;
        var blocked = Enumerable.Range(beside, withGap).FirstOrDefault(Survey.UsedColumns.Contains, -1);
        return blocked < 0 ? beside
            : Sheet.Table is null ? Survey.UsedColumns.Max() + 1
            : throw new InvalidDataException($"its table {Sheet.Table.Name} needs a column for \"{table.Headers[^1]}\", but column {CellRange.ColumnName(blocked)} is in use. "
                + "Add that column to the table");
    }
}
