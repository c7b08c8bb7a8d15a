using ScriptCrawler.Formats;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Appending;

/// <summary>The header of the table that items belong in, among the titles and remarks of a CSV file or a worksheet.</summary>
internal sealed class TableHeader
{
    // Stands for a heading that no field may take.
    private const string Reserved = "\0 reserved";

    private TableHeader(CsvRecord record, IReadOnlyList<string> fields, Func<string, string> headerFor)
    {
        (Row, Cells) = (record.Line, record.Cells);
        // Remarks beside a table are set off from it by a column with no heading.
        var groups = Groups(Cells);
        var main = groups.MaxBy(group => (Match([.. group.Select(column => Cells[column])]).Count, group.Count > 1)) ?? [];
        var taken = main.Select(column => Columns.LooseName(Cells[column])).ToHashSet();
        var inMain = main.ToHashSet();
        Headings = [.. Cells.Select((cell, column) => inMain.Contains(column) || !taken.Contains(Columns.LooseName(cell)) ? cell : Reserved)];
        FieldColumns = Match(Headings);
        TableColumns = [.. main.Union(FieldColumns).Order()];

        IReadOnlyList<int> Match(IReadOnlyList<string> headings) => new Columns(headings, fields, headerFor).Matched;
    }

    /// <summary>The line or row, counted from 1.</summary>
    public int Row { get; }

    public string[] Cells { get; }

    /// <summary>The cells, but for those beside the table that repeat one of its headings.</summary>
    public IReadOnlyList<string> Headings { get; }

    /// <summary>The columns whose headings are the names of fields, counted from 0.</summary>
    public IReadOnlyList<int> FieldColumns { get; }

    /// <summary>Those, and the columns that adjoin them.</summary>
    public IReadOnlyList<int> TableColumns { get; private set; }

    /// <param name="likelyRow">The row that looks like the header. Another is taken if it names more of the fields.</param>
    public static TableHeader Find(IReadOnlyList<CsvRecord> records, int likelyRow, IReadOnlyList<string> fields, Func<string, string> headerFor)
    {
        var best = new TableHeader(records.FirstOrDefault(record => record.Line == likelyRow) ?? new CsvRecord(likelyRow, []), fields, headerFor);
        foreach (var record in records)
        {
            var matches = new Columns(record.Cells, fields, headerFor).Matched.Count(column => record.Cells[column].Length > 0);
            // One cell of a row of data may happen to hold a field's name.
            var isSure = matches > 1 || record.Line < likelyRow || (fields.Count == 1 && best.TableColumns.Count == 1);
            if (matches > best.FieldColumns.Count && isSure)
            {
                best = new TableHeader(record, fields, headerFor);
            }
        }
        return best;
    }

    /// <summary>The header of a table whose extent is known, so that remarks may adjoin it.</summary>
    public TableHeader Within(int left, int right)
    {
        var header = (TableHeader)MemberwiseClone();
        header.TableColumns = [.. Enumerable.Range(left, Math.Max(0, Math.Min(right + 1, Cells.Length) - left)).Union(FieldColumns).Order()];
        return header;
    }

    /// <summary>What to tell the user if new columns were made while old ones stay empty, as happens when a heading was renamed.</summary>
    public string? RenameWarning(IEnumerable<string> newHeadings, IEnumerable<int> filledColumns)
    {
        var unused = TableColumns.Except(FieldColumns).Except(filledColumns).Select(column => Cells[column]).ToList();
        return unused.Count == 0 || !newHeadings.Any()
            ? null
            : $"columns were added for {Quoted(newHeadings)}, and the new rows have nothing under {Quoted(unused)}. "
                + "If these are the same, give the column the field's name.";
    }

    private static string Quoted(IEnumerable<string> names) =>
        string.Join(", ", names.Take(4).Select(name => $"\"{name}\"")) + (names.Skip(4).Any() ? " and more" : "");

    private static List<List<int>> Groups(string[] cells)
    {
        var groups = new List<List<int>>();
        foreach (var column in Enumerable.Range(0, cells.Length).Where(column => !string.IsNullOrWhiteSpace(cells[column])))
        {
            if (groups.Count == 0 || groups[^1][^1] < column - 1)
            {
                groups.Add([]);
            }
            groups[^1].Add(column);
        }
        return groups;
    }
}
