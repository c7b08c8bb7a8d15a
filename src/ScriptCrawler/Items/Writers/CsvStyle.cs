using System.Buffers;

namespace ScriptCrawler.Items.Writers;

/// <summary>How the cells of a CSV file are separated and quoted.</summary>
/// <param name="Separator">The delimiter, with the space that follows it in some files.</param>
internal sealed record CsvStyle(string Separator)
{
    // Whatever any spreadsheet may take for a delimiter.
    private static readonly SearchValues<char> Special = SearchValues.Create("\",;\t\r\n");

    public string NewLine { get; init; } = "\r\n";

    public bool QuotesText { get; init; }

    public bool QuotesAll { get; init; }

    public static string Quote(string cell) => $"\"{cell.Replace("\"", "\"\"")}\"";

    public bool NeedsQuotes(string text) => text.Length > 0 && (text.AsSpan().ContainsAny(Special) || text.Contains(Separator[0]) || text[0] == ' ' || text[^1] == ' ');

    /// <param name="isText">False for a number, whose decimal comma needs quotes only between commas.</param>
    public void WriteCell(TextWriter writer, string cell, bool isText)
    {
        var isQuoted = QuotesAll || (isText ? NeedsQuotes(cell) || (QuotesText && cell.Length > 0) : cell.Contains(Separator[0]));
        writer.Write(isQuoted ? Quote(cell) : cell);
    }

    public void WriteRow(TextWriter writer, ReadOnlySpan<(string Text, bool IsText)> cells)
    {
        for (var column = 0; column < cells.Length; column++)
        {
            writer.Write(column > 0 ? Separator : "");
            WriteCell(writer, cells[column].Text, cells[column].IsText);
        }
        // An empty cell that is alone would be an empty line, which readers skip.
        writer.Write(cells is [("", _)] && !QuotesAll ? "\"\"" + NewLine : NewLine);
    }
}
