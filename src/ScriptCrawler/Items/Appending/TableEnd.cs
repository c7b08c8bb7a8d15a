using System.Text.RegularExpressions;

namespace ScriptCrawler.Items.Appending;

/// <summary>Is given the rows under a header, and finds where the data ends and totals, remarks or another table begin.</summary>
/// <param name="trustsLabels">Whether a word such as "Total" can be a person's. In a file that only crawls have written, it is data.</param>
internal sealed partial class TableEnd(TableHeader header, bool trustsLabels = true)
{
    private readonly int[] filledCounts = new int[header.TableColumns.Count];
    private readonly int[] numberCounts = new int[header.TableColumns.Count];
    private int rows;
    private long filledCells;
    private bool isAfterGap;
    private bool isInOtherTable;

    /// <summary>The last row of data, or the header's.</summary>
    public int LastRow { get; private set; } = header.Row;

    /// <summary>The first row after it that holds anything.</summary>
    public int? FooterRow { get; private set; }

    /// <summary>Whether the last row is labelled as a total, though it is as full as any other and may have been scraped.</summary>
    public bool MayEndWithTotal { get; private set; }

    /// <summary>Text that counts here as the given text does, so that a caller need not keep a whole file's text in memory.</summary>
    public static string Abridge(string text) =>
        string.IsNullOrWhiteSpace(text) ? "" : TotalLabel().IsMatch(text) ? "Total" : NoteLabel().IsMatch(text) ? "Note:" : IsNumber(text) ? "0" : "text";

    public static bool IsNumber(string cell) => Number().IsMatch(cell);

    public void AddGap() => isAfterGap = true;

    /// <param name="cells">Those in the table's columns.</param>
    /// <param name="isFooter">The caller knows that the row is not data.</param>
    public void Add(int row, string[] cells, bool isFooter = false)
    {
        var filled = Enumerable.Range(0, cells.Length).Where(column => !string.IsNullOrWhiteSpace(cells[column])).ToList();
        var label = trustsLabels && filled.Count > 0 ? cells[filled[0]] : "";
        var isTotal = rows > 0 && TotalLabel().IsMatch(label);
        isInOtherTable |= isAfterGap && IsOtherHeader(cells, filled);
        if (isFooter || isInOtherTable
            || (isTotal && (isAfterGap || LeavesOutColumn(filled)))
            || (IsSparse(filled) && ((isAfterGap && filled.Exists(column => !IsNumber(cells[column]))) || NoteLabel().IsMatch(label))))
        {
            FooterRow ??= row;
            isAfterGap = true;
            return;
        }
        (LastRow, FooterRow, isAfterGap, MayEndWithTotal) = (row, null, false, isTotal);
        rows++;
        filledCells += filled.Count;
        foreach (var column in filled)
        {
            filledCounts[column]++;
            numberCounts[column] += IsNumber(cells[column]) ? 1 : 0;
        }
    }

    [GeneratedRegex(@"^\s*((grand |sub-?)?totals?|sum|average|mean|summe|gesamt|somme|totale|totaal|suma|summa|razem|итого|всего|合计|总计|合計|합계)\s*[:：]?\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalLabel();

    [GeneratedRegex(@"^\s*([#*] |(notes?|sources?|remarks?|comments?|todo|nb)\s*:)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoteLabel();

    [GeneratedRegex(@"^[-+\s\p{Sc}]*[0-9][-+0-9eE.,'\s\p{Sc}%]*$")]
    private static partial Regex Number();

    private bool LeavesOutColumn(List<int> filled) => Enumerable.Range(0, filledCounts.Length).Except(filled).Any(column => filledCounts[column] == rows);

    // It fills one cell, or half as many as the rows above do on average.
    private bool IsSparse(List<int> filled) => filled.Count > 0 && rows > 0 && (filled.Count == 1 ? filledCells * 2 > rows * 3L : filled.Count * 2L * rows <= filledCells);

    // Words alone, one of them under a column of numbers. Until the header is known for sure, this may be the real one.
    private bool IsOtherHeader(string[] cells, List<int> filled) =>
        header.FieldColumns.Count > 0 && filled.Count > 1 && !filled.Exists(column => IsNumber(cells[column]))
        && filled.Exists(column => numberCounts[column] > 0 && numberCounts[column] == filledCounts[column])
        && filled.Exists(column => cells[column] != header.Cells[header.TableColumns[column]]);
}
