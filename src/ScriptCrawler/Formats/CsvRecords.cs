using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace ScriptCrawler.Formats;

/// <param name="Line">The line that the record starts on, counted from 1.</param>
internal sealed record CsvRecord(int Line, string[] Cells)
{
    /// <summary>The record as the file has it, with its line end. Only <see cref="CsvRecords.ReadWithText"/> gives it.</summary>
    public string Text { get; init; } = "";

    /// <summary>The number of cells up to the last that holds anything.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;

    public int Filled => Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));
}

internal static class CsvRecords
{
    // Bounds the memory that a quote which never closes can take.
    private const int MaxCellLength = 16 * 1024 * 1024;

    /// <summary>Every record but empty lines. A quote that never closes is an <see cref="InvalidDataException"/>.</summary>
    /// <param name="trim">Drop the spaces around a cell that are outside its quotes.</param>
    public static IEnumerable<CsvRecord> Read(TextReader text, string delimiter, bool trim) => Read(text, delimiter, trim, withText: false);

    /// <summary>Every record and empty line, such that their <see cref="CsvRecord.Text"/> adds up to the file.</summary>
    public static IEnumerable<CsvRecord> ReadWithText(TextReader text, string delimiter) => Read(text, delimiter, trim: true, withText: true);

    private static IEnumerable<CsvRecord> Read(TextReader text, string delimiter, bool trim, bool withText)
    {
        var hasOpenQuote = false;
        using var parser = new CsvParser(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = trim ? TrimOptions.Trim : TrimOptions.None,
            WhiteSpaceChars = delimiter.Contains(' ') ? [] : [' '],
            MaxFieldSize = MaxCellLength,
            BadDataFound = bad => hasOpenQuote |= HasOpenQuote(trim ? bad.Field.TrimStart(' ') : bad.Field),
        });
        for (var line = 1; Next(parser, line) is { } cells; line = parser.RawRow + 1)
        {
            if (hasOpenQuote)
            {
                throw new InvalidDataException($"a quote opened in the row at line {line} is never closed");
            }
            if (withText)
            {
                yield return new CsvRecord(line, cells) { Text = parser.RawRecord };
            }
            else if (cells is not [""] || parser.RawRecord.StartsWith('"'))
            {
                yield return new CsvRecord(line, cells);
            }
        }
    }

    private static string[]? Next(CsvParser parser, int line)
    {
        try
        {
            return parser.Read() ? parser.Record : null;
        }
        catch (MaxFieldSizeException error)
        {
            throw new InvalidDataException($"a cell in the row at line {line} is over 16 million characters long: its quote is probably never closed", error);
        }
    }

    // A stray quote, as in 5" nail, is text. One that opens a cell and runs on to a later line or to the end has swallowed rows.
    private static bool HasOpenQuote(string cell) =>
        cell.StartsWith('"') && (!cell[1..].Replace("\"\"", "").Contains('"') || cell.AsSpan().ContainsAny('\r', '\n'));
}
