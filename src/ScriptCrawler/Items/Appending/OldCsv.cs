using System.Text;
using ScriptCrawler.Formats;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Appending;

/// <summary>An existing CSV or TSV file, perhaps as a person has edited it since. Its lines are copied as they were written.</summary>
internal sealed class OldCsv
{
    private readonly OldText text;
    private readonly CsvLayout layout;
    private readonly TableEnd end;
    private readonly List<string> headings;
    private bool isAscii = true;

    /// <param name="headerFor">The heading that a field's column has.</param>
    public OldCsv(Func<Stream> open, string usualDelimiter, IReadOnlyList<string> fields, Func<string, string> headerFor)
    {
        text = new OldText(open, cure: "A spreadsheet can save it as \"CSV UTF-8\"");
        using (var start = text.Open())
        {
            if (start.ReadLine()?.TrimEnd() is ['{', '"', .., '}'] or ['[', '{', ..] or ['<', '?' or '!', ..] or "[" or "{")
            {
                throw new InvalidDataException("it holds JSON, XML or HTML, not a table");
            }
        }
        layout = CsvLayout.Detect(text.Open, delimiter: null, usualDelimiter);
        Header = TableHeader.Find([.. layout.Read(text.Open).Take(CsvSample.Rows)], layout.HeaderLine, fields, headerFor);
        headings = [.. Header.Headings];
        Style = StyleOf([.. Records().Where(record => record.Line >= Header.Row).Take(2)]);
        Conventions = new CsvConventions(layout.Delimiter);
        end = new TableEnd(Header);
        ReadRows();
    }

    public TableHeader Header { get; }

    /// <summary>One for every column in use, so that no new column lands on a remark.</summary>
    public IReadOnlyList<string> Headings => headings;

    public CsvStyle Style { get; }

    public CsvConventions Conventions { get; }

    public string? PlaceWarning =>
        end.FooterRow is { } line ? $"the new rows were put above what was line {line}, which looks like a total or a remark. Check that it is still true."
        : end.MayEndWithTotal ? $"line {end.LastRow} looks like a total. The new rows were put below it."
        : null;

    /// <param name="isNewTextAscii">Whether what <paramref name="writeRows"/> writes is all ASCII.</param>
    public void CopyWith(Stream output, IReadOnlyList<string> newHeadings, Func<bool> isNewTextAscii, Action<TextWriter> writeRows)
    {
        // Excel's plain "CSV" has no byte-order mark, and without one Excel would misread the file's first accented letter.
        var isPlain = isAscii && text is { NewLine: "\r\n", Encoding: UTF8Encoding, HasByteOrderMark: false };
        using var copy = text.StartCopy(output, addMark: isPlain && !isNewTextAscii());
        var hasRows = false;
        var isLineOpen = false;
        foreach (var record in Records())
        {
            if (record.Line > end.LastRow && !hasRows)
            {
                AddRows();
            }
            var line = record.Text.AsSpan().TrimEnd("\r\n");
            copy.Write(line);
            if (newHeadings.Count > 0 && record.Line >= Header.Row && record.Line <= end.LastRow && !line.IsWhiteSpace())
            {
                var padding = Enumerable.Repeat("", headings.Count - record.Cells.Length);
                foreach (var cell in padding.Concat(record.Line == Header.Row ? newHeadings : newHeadings.Select(_ => "")))
                {
                    copy.Write(Style.Separator);
                    Style.WriteCell(copy, cell, isText: true);
                }
            }
            copy.Write(record.Text.AsSpan(line.Length));
            isLineOpen = line.Length == record.Text.Length;
        }
        if (!hasRows)
        {
            AddRows();
        }

        void AddRows()
        {
            copy.Write(isLineOpen ? Style.NewLine : "");
            writeRows(copy);
            hasRows = true;
        }
    }

    private static bool IsAllQuoted(CsvRecord record, string separator) =>
        record.Text.TrimEnd('\r', '\n') == string.Join(separator, record.Cells.Select(CsvStyle.Quote));

    private static bool IsTotalFormula(string cell, int line) => cell.StartsWith('=') && new CellFormula(cell).SumsRowsAbove(line);

    private IEnumerable<CsvRecord> Records() => CsvRecords.ReadWithText(text.Open(), layout.Delimiter);

    private CsvStyle StyleOf(List<CsvRecord> top)
    {
        var header = top.FirstOrDefault() ?? new CsvRecord(1, []);
        var isSpaced = header.Cells.Length > 1 && header.Text.Split(layout.Delimiter).Skip(1).All(cell => cell.StartsWith(' '));
        var separator = isSpaced ? layout.Delimiter + " " : layout.Delimiter;
        var quotesText = IsAllQuoted(header, separator) && header.Cells.Any(cell => cell.Length > 0 && !new CsvStyle(separator).NeedsQuotes(cell));
        var newLine = header.Text[header.Text.TrimEnd('\r', '\n').Length..] is { Length: > 0 } own ? own : text.NewLine ?? "\r\n";
        return new CsvStyle(separator) { NewLine = newLine, QuotesText = quotesText, QuotesAll = quotesText && top.Count > 1 && IsAllQuoted(top[1], separator) };
    }

    private void ReadRows()
    {
        var lastFormula = 0;
        foreach (var record in Records())
        {
            isAscii &= Ascii.IsValid(record.Text);
            if (record.Line <= Header.Row)
            {
                continue;
            }
            headings.AddRange(record.Cells.Skip(headings.Count).Select(_ => ""));
            lastFormula = Array.Exists(record.Cells, cell => cell.StartsWith('=')) ? record.Line : lastFormula;
            var cells = Header.TableColumns.Select(column => record.Cells.ElementAtOrDefault(column) ?? "").ToArray();
            // An item with an empty or blank text has it in quotes.
            if (cells.All(string.IsNullOrWhiteSpace) && (record.Width > 0 ? cells.Length > 0 : !record.Text.Contains('"')))
            {
                end.AddGap();
                continue;
            }
            var isBareText = cells.Length > 1 && record.Cells is [var only] && !TableEnd.IsNumber(only);
            end.Add(record.Line, cells, isBareText || Array.Exists(cells, cell => IsTotalFormula(cell, record.Line)));
            foreach (var (place, cell) in cells.Index())
            {
                Conventions.Sample(Header.TableColumns[place], cell);
            }
        }
        if (lastFormula > end.LastRow)
        {
            throw new InvalidDataException($"its line {lastFormula}, below the rows, has a formula that new rows would make wrong. Move it beside the header");
        }
    }
}
