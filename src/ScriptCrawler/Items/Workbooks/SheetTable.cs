using System.Text.Json;
using System.Text.RegularExpressions;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>Items as the rows of a worksheet. Text that is too long for a cell runs on into columns of its own.</summary>
internal sealed partial class SheetTable
{
    public const int MaxCellLength = 32_767;
    private const int MaxColumns = 16_384;

    // A spreadsheet keeps 15 digits.
    private const long MaxWhole = 999_999_999_999_999;
    private readonly IEnumerable<Item> items;
    private readonly OrderedDictionary<string, int> partsByField = [];
    private readonly Columns columns;

    public SheetTable(IEnumerable<Item> items, IReadOnlyList<string> oldHeaders)
    {
        this.items = items;
        foreach (var item in items)
        {
            RowCount++;
            using var document = item.Parse();
            foreach (var field in document.RootElement.EnumerateObject())
            {
                partsByField[field.Name] = Math.Max(partsByField.GetValueOrDefault(field.Name), Parts(field.Value).Count);
            }
        }
        var names = partsByField.SelectMany(field => Enumerable.Range(0, field.Value).Select(part => ColumnName(field.Key, part)));
        columns = new Columns(oldHeaders, names, name => name);
        if (columns.Headers.Count > MaxColumns || columns.Headers.Any(header => header.Length > MaxCellLength))
        {
            throw new IOException("a worksheet holds 16,384 columns, with names of up to 32,767 characters. Use .jsonl or .csv");
        }
    }

    public long RowCount { get; }

    public IEnumerable<string> SplitFields => partsByField.Where(entry => entry.Value > 1).Select(entry => entry.Key);

    public string[] Headers => [.. columns.Headers.Select(Escape)];

    /// <summary>Cells are null, bool, long, double, or text that is escaped for the file.</summary>
    public IEnumerable<object?[]> Rows()
    {
        foreach (var item in items)
        {
            var cells = new object?[columns.Headers.Count];
            using var document = item.Parse();
            foreach (var field in document.RootElement.EnumerateObject())
            {
                foreach (var (part, value) in Parts(field.Value).Index())
                {
                    cells[columns[ColumnName(field.Name, part)]] = value is string text ? Escape(text) : value;
                }
            }
            yield return cells;
        }
    }

    private static List<object?> Parts(JsonElement field)
    {
        var value = CellValue.Of(field, MaxWhole);
        if (value is not string { Length: > MaxCellLength } text)
        {
            return [value];
        }
        var parts = new List<object?>();
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Math.Min(start + MaxCellLength, text.Length);
            end -= char.IsHighSurrogate(text[end - 1]) ? 1 : 0;
            parts.Add(text[start..end]);
        }
        return parts;
    }

    // Excel decodes _xHHHH_, so text that happens to look so has its underscore escaped. XML would turn a CR into a line feed.
    private static string Escape(string text) => XmlOutput.Value(LooksEscaped().Replace(text, "_x005F_")).Replace("\r", "_x000D_");

    [GeneratedRegex(@"_(?=x[0-9A-Fa-f]{4}[_\x00-\x1F\uFFFE\uFFFF])")]
    private static partial Regex LooksEscaped();

    private string ColumnName(string field, int part)
    {
        var name = part == 0 ? field : $"{field} (part {part + 1})";
        while (part > 0 && partsByField.ContainsKey(name))
        {
            name += "_";
        }
        return name;
    }
}
