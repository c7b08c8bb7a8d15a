using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>Items as the rows of a worksheet. Text that is too long for a cell runs on into columns of its own.</summary>
internal sealed class SheetTable
{
    public const int MaxCellLength = 32_767;

    // A spreadsheet keeps 15 digits.
    private const long MaxWhole = 999_999_999_999_999;
    private readonly IEnumerable<Item> items;
    private readonly OrderedDictionary<string, int> partsByField = [];
    private readonly ColumnLimit limit;
    private Columns columns;

    public SheetTable(IEnumerable<Item> items, ColumnLimit limit)
    {
        (this.items, this.limit) = (items, limit);
        foreach (var item in items)
        {
            RowCount++;
            using var document = item.Parse();
            foreach (var field in document.RootElement.EnumerateObject())
            {
                partsByField[field.Name] = Math.Max(partsByField.GetValueOrDefault(field.Name), Parts(field.Value).Count);
            }
        }
        ColumnNames = [.. partsByField.SelectMany(field => Enumerable.Range(0, field.Value).Select(part => ColumnName(field.Key, part)))];
        if (ColumnNames.Any(name => name.Length > MaxCellLength))
        {
            throw new IOException("the name of a field is longer than a cell's 32,767 characters. Use .jsonl or .csv");
        }
        PlaceAfter([]);
    }

    public long RowCount { get; }

    public IReadOnlyList<string> ColumnNames { get; }

    public IEnumerable<string> SplitFields => partsByField.Where(entry => entry.Value > 1).Select(entry => entry.Key);

    public string[] Headers => [.. columns.Headers.Select(Escape)];

    /// <summary>Gives each field the old column of its name, or else a new one after them.</summary>
    [MemberNotNull(nameof(columns))]
    public void PlaceAfter(IReadOnlyList<string> oldHeaders)
    {
        columns = new Columns(oldHeaders, ColumnNames, name => name);
        limit.Check(columns.Headers.Count);
    }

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

    // XML would turn a CR into a line feed.
    private static string Escape(string text) => XmlOutput.Value(text).Replace("\r", "_x000D_");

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
