using Microsoft.Extensions.Logging;
using ScriptCrawler.Formats;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>A text file, or one sheet of a workbook. Its first rows are kept to find its layout; the rest are streamed.</summary>
/// <param name="file">The file's name, for messages.</param>
/// <param name="read">Opens the file and reads it from its start.</param>
internal sealed class ListSheet(string file, Func<IEnumerable<ListRow>> read)
{
    private const int SampleSize = 1000;

    /// <summary>Null for a text file.</summary>
    public string? SheetName { get; init; }

    /// <summary>Null for a workbook, and for a text file whose lines are not split.</summary>
    public string? Delimiter { get; init; }

    /// <summary>Whether it is a .txt file or the like, which usually has no heading.</summary>
    public bool IsPlainText { get; init; }

    public string Name => SheetName is null ? file : $"{file}, sheet \"{SheetName}\"";

    public List<ListRow> Sample => field ??= [.. read().Take(SampleSize)];

    public int Width => Sample.Select(row => row.Width).DefaultIfEmpty().Max();

    /// <summary>The first row below any title. Null if the sheet is empty.</summary>
    public ListRow? Top => field ??= FindTop();

    /// <summary>The top row, unless that holds a URL and so is data.</summary>
    public ListRow? Header => Top is { } top && !IsData(top) ? top : null;

    public string PlaceOf(ListRow row, int? column = null) =>
        SheetName is null ? $"{file}, line {row.Line}"
        : column is null ? $"{Name}, row {row.Line}"
        : $"{Name}, cell {CellRange.NameOf(column.Value, row.Line)}";

    /// <summary>The line on which the data begins. The titles above are logged.</summary>
    public int SkipTitles(ListRow? header, ILogger log)
    {
        var titles = Sample.TakeWhile(row => header is null ? row.Line < Top!.Line && !IsData(row) : row.Line < header.Line).ToList();
        titles.ForEach(title => log.LogInformation("{Place} is skipped as a title.", PlaceOf(title)));
        return (header ?? titles.LastOrDefault())?.Line + 1 ?? 1;
    }

    public IEnumerable<ListRow> RowsFrom(int line) => (Sample.Count < SampleSize ? Sample : read()).SkipWhile(row => row.Line < line);

    private ListRow? FindTop()
    {
        var width = SheetName is null ? 0 : Width;
        var line = new CsvSample("", [.. Sample.Take(CsvSample.Rows).Select(row => new CsvRecord(row.Line, row.PaddedTo(width)))]).HeaderLine;
        return Sample.Find(row => row.Line >= line);
    }

    // A heading may look like a host, as "shop.name" does, so such a cell counts only if the one below it is a URL too.
    private bool IsData(ListRow row) => Enumerable.Range(0, row.Cells.Length).Any(column => row.HasUrlAt(column)
        && (ListedUrl.IsExplicit(row[column]) || Sample.Find(below => below.Line > row.Line)?.HasUrlAt(column) != false));
}
