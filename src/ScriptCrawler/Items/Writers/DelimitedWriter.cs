using System.Text;
using System.Text.Json;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Writers;

/// <summary>CSV and TSV, as spreadsheets read them.</summary>
/// <param name="warn">Tells the user something about this file.</param>
internal sealed class DelimitedWriter(string delimiter, bool escapeFormulas, Action<string> warn) : FormatWriter
{
    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        var fields = FieldNames.Of(items);
        if (openOld is not null && !OldText.IsBlank(openOld))
        {
            AddToOld(output, items, fields, openOld);
        }
        else if (fields.Count > 0)
        {
            var (columns, style) = (new Columns([], fields, Escape), new CsvStyle(delimiter));
            using var text = new StreamWriter(output, Encoding.UTF8, bufferSize: 16 * 1024, leaveOpen: true);
            style.WriteRow(text, [.. columns.Headers.Select(heading => (heading, true))]);
            WriteRows(text, items, columns, columns.Headers.Count, style, conventions: null);
        }
    }

    private void AddToOld(Stream output, IEnumerable<Item> items, IReadOnlyList<string> fields, Func<Stream> openOld)
    {
        var old = new OldCsv(openOld, delimiter, fields, Escape);
        if (!items.Any())
        {
            using var unchanged = openOld();
            unchanged.CopyTo(output);
            return;
        }
        var columns = new Columns(old.Headings, fields, Escape);
        var added = columns.Headers.Skip(old.Headings.Count).ToList();
        var width = added.Count > 0 ? columns.Headers.Count : Math.Max(old.Header.Cells.Length, columns.Matched.DefaultIfEmpty().Max() + 1);
        old.CopyWith(output, added, () => items.All(item => Ascii.IsValid(item.Utf8)), text => WriteRows(text, items, columns, width, old.Style, old.Conventions));
        foreach (var warning in old.Conventions.Warnings.Append(old.PlaceWarning).Append(old.Header.RenameWarning(added, [])).OfType<string>())
        {
            warn(warning);
        }
    }

    private void WriteRows(TextWriter text, IEnumerable<Item> items, Columns columns, int width, CsvStyle style, CsvConventions? conventions)
    {
        var cells = new (string Text, bool IsText)[width];
        foreach (var item in items)
        {
            Array.Fill(cells, ("", false));
            using var document = item.Parse();
            foreach (var field in document.RootElement.EnumerateObject())
            {
                var (column, kind) = (columns[field.Name], field.Value.ValueKind);
                var cell = conventions?.Format(column, columns.Headers[column], field.Value) ?? Columns.TextOf(field.Value);
                cells[column] = (kind == JsonValueKind.String ? Escape(cell) : cell, kind is JsonValueKind.String or JsonValueKind.Array or JsonValueKind.Object);
            }
            style.WriteRow(text, cells);
        }
    }

    private string Escape(string text) => escapeFormulas ? Formulas.Neutralise(text) : text;
}
