using Microsoft.Extensions.Logging;
using ScriptCrawler.Formats;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>Streams the rows of a list file, as a CSV feed gives them.</summary>
internal static class RowListReader
{
    /// <summary>Reads the first rows at once, so that a wrong file shows here.</summary>
    public static IEnumerable<CsvRow> Read(ListFile file, ILogger log)
    {
        // A cover sheet is no table.
        var sheet = file.Choose(log, sheet => sheet.Sample.Count(row => row.Filled > 1) > 1, sheet => sheet.Sample.Count > 1);
        var header = sheet.Header;
        var firstLine = sheet.SkipTitles(header, log);
        if (header is null && sheet.Width > 1)
        {
            log.LogInformation("{File} has no header, so its columns are named column1, column2 and so on.", sheet.Name);
        }
        var isWorkbook = sheet.SheetName is not null;
        var width = isWorkbook || header is null ? sheet.Width : header.Width;
        // A table need not begin in column A.
        var left = isWorkbook ? Enumerable.Range(0, width).FirstOrDefault(column => sheet.Sample.Exists(row => row.Line >= (header?.Line ?? firstLine) && row[column].Length > 0)) : 0;
        var columns = Enumerable.Range(left, width - left).ToList();
        var names = columns.ConvertAll(column => header?[column] is { Length: > 0 } heading ? heading : $"column{column - left + 1}");

        // A link under other words would be lost, so it gets a column of its own.
        var linked = isWorkbook ? columns.FindAll(column => sheet.Sample.Exists(row => row.Line >= firstLine && HidesLink(row, column))) : [];
        names.AddRange(linked.ConvertAll(column => names[column - left] + " link"));
        return CsvFeedReader.Rows(
            sheet.RowsFrom(firstLine).Select(row => new CsvRecord(row.Line, isWorkbook ? CellsOf(row, left..width, linked) : row.Cells)), names, log, sheet.Name);
    }

    private static bool HidesLink(ListRow row, int column) =>
        row.LinkAt(column) is { } link && link.Split("://", 2)[^1].TrimEnd('/') != row[column].Split("://", 2)[^1].TrimEnd('/');

    /// <summary>The table's cells, then its links, and then any cells beside it.</summary>
    private static string[] CellsOf(ListRow row, Range table, List<int> linked)
    {
        var cells = row.PaddedTo(table.End.Value);
        return [.. cells[table], .. linked.Select(column => row.LinkAt(column) ?? ""), .. cells[table.End..], .. cells[..table.Start]];
    }
}
