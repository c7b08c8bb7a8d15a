namespace ScriptCrawler.Formats;

/// <summary>The first rows of a CSV file, as one delimiter splits them.</summary>
internal sealed class CsvSample
{
    public const int Rows = 50;
    private const int MaxTitleRows = 10;

    public CsvSample(string delimiter, List<CsvRecord> records)
    {
        Delimiter = delimiter;
        if (records.Count == 0)
        {
            return;
        }
        var header = HeaderIndex(records);
        HeaderLine = records[header].Line;
        var width = records[header].Cells.Length;
        var agreeing = records.Skip(header).Count(record => record.Cells.Length >= records[header].Width && record.Width <= width);
        Fit = width > 1 ? (agreeing, width) : (0, agreeing == records.Count ? 1 : 0);
    }

    public string Delimiter { get; }

    public int HeaderLine { get; } = 1;

    /// <summary>How many rows agree with the header, then how many columns there are. The best delimiter has the greatest.</summary>
    public (int Rows, int Columns) Fit { get; }

    // A title is a row that is narrower than the table: it has one cell, or leaves out most of the columns.
    private static int HeaderIndex(List<CsvRecord> records)
    {
        var usualWidth = records.CountBy(record => record.Cells.Length).MaxBy(group => (group.Value, group.Key)).Key;
        var filled = records.Where(record => record.Cells.Length == usualWidth).Max(record => record.Filled);
        var index = records.FindIndex(record => !IsTitle(record, filled));
        return index is >= 0 and <= MaxTitleRows && (index == 0 || CouldBeHeader(records[index])) ? index : 0;
    }

    private static bool IsTitle(CsvRecord record, int columns) => record.Width < columns && (record.Filled == 1 || record.Filled * 2 <= columns);

    // Under a one-column header, "1,50" is a price and not the header of a wider table.
    private static bool CouldBeHeader(CsvRecord record) => record.Cells.Any(cell => cell.Any(char.IsLetter));
}
