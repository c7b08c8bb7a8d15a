using System.Text;
using ScriptCrawler.Feeds.Reading;
using ScriptCrawler.Formats;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>Reads a text file as a table or, if it has one URL a line, as whole lines: a URL may hold commas and semicolons.</summary>
internal static class TextList
{
    public static ListSheet Sheet(ListFile file, Encoding encoding)
    {
        var isPlainText = file.Extension is not (".csv" or ".tsv" or ".gz");
        using var stream = file.Open();
        var open = Opener(stream, encoding);
        var layout = CsvLayout.Detect(open, delimiter: null, usual: file.Extension == ".tsv" ? "\t" : ",");
        var splits = layout.NamesDelimiter || !HasOneUrlALine(FirstRecords(layout, open), layout.Delimiter, isPlainText);
        return new ListSheet(file.Name, () => file.Guard(Rows(file, encoding, splits ? layout : null, isPlainText)))
        {
            Delimiter = splits ? layout.Delimiter : null,
            IsPlainText = isPlainText,
        };
    }

    private static Func<TextReader> Opener(Stream stream, Encoding encoding)
    {
        var body = FeedBody.OfAnySize(stream, "file");
        return () => new StreamReader(body.Open(), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 64 * 1024);
    }

    private static List<CsvRecord> FirstRecords(CsvLayout layout, Func<TextReader> open)
    {
        var records = new List<CsvRecord>();
        try
        {
            foreach (var record in layout.Read(open, trim: false).Where(record => record.Width > 0).Take(CsvSample.Rows))
            {
                records.Add(record);
            }
        }
        catch (InvalidDataException)
        {
            // In a table, the real reading reports the open quote. In a list of lines it is no fault.
        }
        return records;
    }

    private static bool HasOneUrlALine(List<CsvRecord> records, string delimiter, bool isPlainText)
    {
        static bool HasUrl(CsvRecord record) => record.Cells.Any(cell => ListedUrl.From(cell) is not null);
        bool IsOneUrl(CsvRecord record) => record.Cells.Length == 1 || (delimiter != "\t"
            && record.Cells.Skip(1).All(cell => cell.Length > 0 && !cell.TrimEnd().Any(char.IsWhiteSpace) && !ListedUrl.IsExplicit(cell))
            && ListedUrl.From(string.Join(delimiter, record.Cells)) is not null);

        var listed = records.FindAll(HasUrl);
        var above = records.TakeWhile(record => !HasUrl(record)).LastOrDefault(record => !isPlainText || !IsComment(record.Cells[0]));
        if (listed.Count == 0)
        {
            return false;
        }
        if (isPlainText)
        {
            return listed.Count(IsOneUrl) * 2 > listed.Count && !(above?.Filled > 1 && above.Cells.Length == listed[0].Cells.Length);
        }
        // With no heading, rows that all have the same number of cells are a table.
        return listed.TrueForAll(IsOneUrl) && (above is null ? listed.Exists(record => record.Cells.Length == 1) : above.Cells.Length == 1);
    }

    private static IEnumerable<ListRow> Rows(ListFile file, Encoding encoding, CsvLayout? layout, bool isPlainText)
    {
        using var stream = file.Open();
        var open = Opener(stream, encoding);
        foreach (var record in (layout?.Read(open) ?? Lines(open, isPlainText)).Where(record => record.Width > 0))
        {
            yield return new ListRow(record.Line, record.Cells);
        }
    }

    private static IEnumerable<CsvRecord> Lines(Func<TextReader> open, bool hasComments)
    {
        using var text = open();
        // Old DOS programs end a file with Ctrl-Z.
        for (var number = 1; text.ReadLine()?.Trim().TrimEnd('\x1A') is { } line; number++)
        {
            if (!(hasComments && IsComment(line)))
            {
                yield return new CsvRecord(number, [line is ['"', .. var quoted, '"'] ? quoted.Replace("\"\"", "\"") : line]);
            }
        }
    }

    private static bool IsComment(string line) => line.StartsWith('#');
}
