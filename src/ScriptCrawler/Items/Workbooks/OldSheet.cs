using ScriptCrawler.Formats;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>A worksheet that items might be added to, and the header that its first rows have for their fields.</summary>
internal sealed class OldSheet
{
    private OldSheet(OldWorkbook workbook, SheetEntry entry, IReadOnlyList<string> fields)
    {
        (Entry, Tables) = (entry, workbook.TablesOf(entry));
        var records = FirstRecords(workbook);
        IsEmpty = records.Count == 0;
        var likelyRow = Tables.Find(table => table.HasHeader)?.Range.Top ?? new CsvSample("", records).HeaderLine;
        Header = TableHeader.Find(records, likelyRow, fields, field => field);
        var columns = Header.FieldColumns.Count > 0 ? Header.FieldColumns : Header.TableColumns;
        Table = Tables.Find(table => table.HasHeader && table.Range.Top == Header.Row && columns.Any(table.Range.HasColumn));
        if (Table is { Range: var range })
        {
            Header = Header.Within(range.Left, range.Right);
        }
    }

    public SheetEntry Entry { get; }

    public bool IsEmpty { get; }

    public TableHeader Header { get; }

    public List<ExcelTable> Tables { get; }

    /// <summary>The Excel table that the header belongs to, if it does.</summary>
    public ExcelTable? Table { get; }

    /// <summary>Whether it has the name that a crawl gives.</summary>
    public bool IsOurs { get; private init; }

    /// <summary>The sheet that the fields belong in. Null if only the fields can tell, and there are none yet.</summary>
    public static OldSheet? Choose(OldWorkbook workbook, IReadOnlyList<string> fields)
    {
        var ours = LastOfOurs(workbook) is { } entry ? new OldSheet(workbook, entry, fields) { IsOurs = true } : null;
        if (ours?.Header.FieldColumns.Count > 0)
        {
            return ours;
        }
        var others = workbook.Sheets.Where(sheet => !sheet.IsHidden && sheet != ours?.Entry).Select(sheet => new OldSheet(workbook, sheet, fields)).ToList();
        if (fields.Count == 0)
        {
            return ours ?? (others is [var only] ? only : null);
        }
        var best = others.Where(sheet => sheet.Fits(fields.Count)).GroupBy(sheet => sheet.Header.FieldColumns.Count).MaxBy(group => group.Key)?.ToList();
        var advice = $"Name the sheet that the rows belong in \"{NewWorkbook.SheetName}\"";
        return best switch
        {
            _ when ours is { IsEmpty: true } => ours,
            [var one] => one,
            _ when ours is not null => ours,
            [_, ..] => throw new InvalidDataException($"its sheets {string.Join(" and ", best.Select(sheet => $"\"{sheet.Entry.Name}\""))} have the same headings. {advice}"),
            _ when others.Count > 0 && others.TrueForAll(sheet => sheet.IsEmpty) => others[0],
            _ => throw new InvalidDataException($"none of its sheets has headings for the items' fields ({string.Join(", ", fields.Take(4))}). {advice}"),
        };
    }

    // A run with more items than a sheet holds goes on in "items 2", "items 3" and so on.
    private static SheetEntry? LastOfOurs(OldWorkbook workbook) => Enumerable.Range(1, workbook.Sheets.Count)
        .Select(number => workbook.Sheets.Find(sheet => sheet.Name.Trim().Equals(NewWorkbook.NameOfSheet(number), StringComparison.OrdinalIgnoreCase)))
        .TakeWhile(sheet => sheet is not null)
        .LastOrDefault();

    // Half of the fields, so that a word in a sheet of notes does not draw the rows there.
    private bool Fits(int fields) => Header.FieldColumns.Count is var count && (count * 2 >= fields || (count > 1 && count * 2 >= Header.TableColumns.Count));

    // The first rows that hold anything, and the header of every table.
    private List<CsvRecord> FirstRecords(OldWorkbook workbook)
    {
        var lastTable = Tables.Select(table => table.Range.Top).DefaultIfEmpty().Max();
        var rows = SheetRow.All(workbook, Entry).Where(row => row.Cells.Values.Any(cell => cell.HasElements)).Index()
            .TakeWhile(row => row.Index < CsvSample.Rows || row.Item.Number <= lastTable)
            .Where(row => row.Index < CsvSample.Rows || Tables.Exists(table => table.Range.Top == row.Item.Number))
            .Select(row => row.Item).ToList();
        var wanted = rows.SelectMany(row => row.Cells.Values).Select(SheetRow.SharedIndex).OfType<int>().ToHashSet();
        var shared = workbook.SharedStrings.Index().Where(entry => wanted.Contains(entry.Index)).Take(wanted.Count).ToDictionary();
        var width = rows.Select(row => row.Cells.Last(cell => cell.Value.HasElements).Key + 1).DefaultIfEmpty().Max();
        return rows.ConvertAll(row => new CsvRecord(
            row.Number, [.. Enumerable.Range(0, width).Select(column => row.TextAt(column, index => shared.GetValueOrDefault(index, "")))]));
    }
}
