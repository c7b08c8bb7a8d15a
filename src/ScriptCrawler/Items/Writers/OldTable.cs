using System.Text;
using ScriptCrawler.Formats;

namespace ScriptCrawler.Items.Writers;

/// <summary>An existing CSV or TSV file, perhaps as a spreadsheet has saved it since.</summary>
internal sealed class OldTable
{
    private readonly Func<Stream> open;

    // Typed as "a, b": the spaces belong to the delimiter. In any other file they are data, and stay.
    private readonly bool isSpaced;

    public OldTable(Func<Stream> open, string usualDelimiter)
    {
        this.open = open;
        // Guessing a code page wrongly would garble the old rows for good.
        Encoding = UnicodeText.Detect(open)
            ?? throw new InvalidDataException("it is not UTF-8 or UTF-16 text. A spreadsheet can save it as \"CSV UTF-8\"");
        using (var text = OpenText())
        {
            if (text.ReadLine()?.TrimEnd() is ['{', '"', .., '}'] or ['[', '{', ..] or ['<', '?' or '!', ..] or "[" or "{")
            {
                throw new InvalidDataException("it holds JSON, XML or HTML, not a table");
            }
        }
        Layout = CsvLayout.Detect(OpenText, delimiter: null, usualDelimiter);
        isSpaced = Layout.Read(OpenText, trim: false).FirstOrDefault(record => record.Line == Layout.HeaderLine)?.Cells is [_, _, ..] cells
            && cells.Skip(1).All(cell => cell.StartsWith(' '));
        var headers = new List<string>();
        foreach (var record in Layout.Read(OpenText, trim: isSpaced).Where(record => record.Line >= Layout.HeaderLine))
        {
            // Cells past the last heading get an empty one, so that no new column lands on them.
            headers.AddRange(record.Cells.Skip(headers.Count).Select(cell => record.Line == Layout.HeaderLine ? cell : ""));
        }
        Headers = headers;
    }

    public Encoding Encoding { get; }

    public CsvLayout Layout { get; }

    public IReadOnlyList<string> Headers { get; }

    /// <summary>Every row of the file, with the given header in place of its own, and filled up to that width.</summary>
    public IEnumerable<IReadOnlyList<string>> RowsUnder(IReadOnlyList<string> headers)
    {
        var hasHeader = false;
        foreach (var record in Layout.Read(OpenText, trim: isSpaced))
        {
            hasHeader |= record.Line == Layout.HeaderLine;
            yield return record.Line == Layout.HeaderLine ? headers
                : hasHeader ? [.. record.Cells, .. Enumerable.Repeat("", headers.Count - record.Cells.Length)]
                : record.Cells;
        }
        if (!hasHeader)
        {
            yield return headers;
        }
    }

    private StreamReader OpenText() => new(open(), Encoding);
}
