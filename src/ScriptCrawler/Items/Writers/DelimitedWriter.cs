using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using CsvHelper;
using CsvHelper.Configuration;

namespace ScriptCrawler.Items.Writers;

/// <summary>CSV and TSV, as spreadsheets read them. An old file keeps its delimiter, its encoding and its cells.</summary>
internal sealed class DelimitedWriter(string delimiter, bool escapeFormulas) : FormatWriter
{
    private readonly SearchValues<char> needQuotes = SearchValues.Create("\",;\t\r\n");

    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        var old = openOld is null || OldText.IsBlank(openOld) ? null : new OldTable(openOld, delimiter);
        var columns = new Columns(old?.Headers ?? [], Columns.FieldsOf(items), Escape);
        if (columns.Headers.Count == 0 && old is null)
        {
            return;
        }
        using var text = new StreamWriter(output, old?.Encoding ?? Encoding.UTF8, bufferSize: 16 * 1024, leaveOpen: true);
        using var csv = new CsvWriter(text, Configuration(old?.Layout.Delimiter ?? delimiter, columns.Headers.Count), leaveOpen: true);
        if (old is { Layout.NamesDelimiter: true })
        {
            text.Write($"sep={old.Layout.Delimiter}\r\n");
        }
        foreach (var row in old?.RowsUnder(columns.Headers) ?? [columns.Headers])
        {
            WriteRow(csv, row);
        }
        var cells = new string[columns.Headers.Count];
        foreach (var item in items)
        {
            Fill(cells, item, columns);
            WriteRow(csv, cells);
        }
    }

    // Whatever any spreadsheet may take for a delimiter is quoted, and so is an empty cell that is alone on its line.
    private CsvConfiguration Configuration(string separator, int width) => new(CultureInfo.InvariantCulture)
    {
        Delimiter = separator,
        NewLine = "\r\n",
        ShouldQuote = cell => string.IsNullOrEmpty(cell.Field)
            ? width == 1
            : cell.Field.AsSpan().ContainsAny(needQuotes) || cell.Field.Contains(separator) || cell.Field[0] == ' ' || cell.Field[^1] == ' ',
    };

    private static void WriteRow(CsvWriter csv, IReadOnlyList<string> cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(cell);
        }
        csv.NextRecord();
    }

    private void Fill(string[] cells, Item item, Columns columns)
    {
        Array.Fill(cells, "");
        using var document = item.Parse();
        foreach (var field in document.RootElement.EnumerateObject())
        {
            var text = Columns.TextOf(field.Value);
            cells[columns[field.Name]] = field.Value.ValueKind == JsonValueKind.String ? Escape(text) : text;
        }
    }

    private string Escape(string text) => escapeFormulas ? Formulas.Neutralise(text) : text;
}
