using ScriptCrawler.Formats;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>A row of a list file that is not empty.</summary>
/// <param name="Line">The line of the file, or the row of the sheet, counted from 1.</param>
/// <param name="Links">The targets of a workbook's hyperlinks, by column.</param>
internal sealed record ListRow(int Line, string[] Cells, IReadOnlyDictionary<int, string>? Links = null)
{
    public int Filled => new CsvRecord(Line, Cells).Filled;

    public int Width => new CsvRecord(Line, Cells).Width;

    public bool HasUrl => Enumerable.Range(0, Cells.Length).Any(HasUrlAt);

    public string this[int column] => column < Cells.Length ? Cells[column].Trim() : "";

    /// <summary>The web page that a click on the cell opens, or null. A CSV file may have the formula as text.</summary>
    public string? LinkAt(int column) =>
        (Links?.GetValueOrDefault(column) ?? (this[column] is ['=', .. var formula] ? HyperlinkFormula.Read(formula, _ => null)?.Target : null)) is { } target
            ? ListedUrl.From(target)
            : null;

    public bool HasUrlAt(int column) => LinkAt(column) is not null || ListedUrl.LinesOf(this[column]).Any(line => ListedUrl.From(line) is not null);

    public string[] PaddedTo(int width) => Cells.Length >= width ? Cells : [.. Cells, .. Enumerable.Repeat("", width - Cells.Length)];
}
