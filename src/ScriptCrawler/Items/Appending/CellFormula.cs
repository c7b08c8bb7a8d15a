using System.Globalization;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Items.Appending;

/// <summary>A spreadsheet formula, as far as the cells that it refers to.</summary>
internal sealed partial record CellFormula(string Text)
{
    /// <summary>The cells and ranges, each with its sheet's name if the formula gives one.</summary>
    public IEnumerable<(string? Sheet, CellRange Range, string Text)> References => Token().Matches(Text)
        .Where(match => match.Groups["range"].Success)
        .Select(match => (
            match.Groups["sheet"] is { Success: true } sheet ? sheet.Value.Replace("''", "'") : null,
            CellRange.Parse(match.Groups["range"].Value),
            match.Value));

    /// <summary>Whether it works on the row that it is in, as one that is filled down a column does.</summary>
    public bool UsesRow(int row) =>
        Text.Contains("[#This Row]", StringComparison.OrdinalIgnoreCase)
        || References.Any(reference => reference.Sheet is null && (reference.Range.Top == row || reference.Range.Bottom == row));

    /// <summary>Whether it is a total, such as SUM(B2:B9), B2+B3 or SUM(Table1[price]).</summary>
    public bool SumsRowsAbove(int row)
    {
        var above = References.Where(reference => reference.Sheet is null && reference.Range.Bottom < row).ToList();
        var hasRange = above.Exists(reference => reference.Text.Contains(':'));
        var addsUpColumn = above.Where(reference => !reference.Text.Contains('$')).CountBy(reference => reference.Range.Left).Any(column => column.Value > 1);
        return !UsesRow(row) && (hasRange || addsUpColumn || TableTotal().IsMatch(Text));
    }

    /// <summary>The formula as it would be if it were copied to another cell.</summary>
    public CellFormula Moved(int rows, int columns = 0) => new(Token().Replace(Text, match => match.Groups["range"] is { Success: true } range
        ? match.Value[..^range.Length] + Corner().Replace(range.Value, corner => MoveCorner(corner, rows, columns))
        : match.Value));

    private static string MoveCorner(Match corner, int rows, int columns)
    {
        var (column, row) = (corner.Groups[1].Value, corner.Groups[2].Value);
        return (column[0] == '$' ? column : CellRange.ColumnName(CellRange.ColumnOf(column) + columns))
            + (row[0] == '$' ? row : (int.Parse(row, CultureInfo.InvariantCulture) + rows).ToString(CultureInfo.InvariantCulture));
    }

    // Text in quotes and a table's column in brackets are matched only so that nothing in them is taken for a cell.
    [GeneratedRegex("""
        "[^"]*" | \[('.|[^\[\]'])*\]
        | (?<![\w.$]) ( ('(?<sheet>([^']|'')+)' | (?<sheet>[\w.]+)) ! )?
          (?<range> \$?[A-Z]{1,3}\$?[0-9]{1,7} (:\$?[A-Z]{1,3}\$?[0-9]{1,7})? | \$?[A-Z]{1,3}:\$?[A-Z]{1,3} ) (?![\w.(!\[])
        | '([^']|'')*'
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    [GeneratedRegex(@"(\$?[A-Z]+)(\$?[0-9]+)")]
    private static partial Regex Corner();

    [GeneratedRegex(@"^=?(SUBTOTAL|SUM|AVERAGE|COUNTA?|MIN|MAX)\([^()]*\[")]
    private static partial Regex TableTotal();
}
