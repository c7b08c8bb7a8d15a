using System.Globalization;

namespace ScriptCrawler.Items.Appending;

/// <summary>A rectangle of cells, such as B2:D9. Rows count from 1, columns from 0.</summary>
internal readonly record struct CellRange(int Left, int Top, int Right, int Bottom)
{
    /// <exception cref="FormatException">It is not a cell or a range.</exception>
    public static CellRange Parse(string text)
    {
        var corners = text.Replace("$", "").Split(':');
        return new CellRange(ColumnOf(corners[0]), RowOf(corners[0]) ?? 1, ColumnOf(corners[^1]), RowOf(corners[^1]) ?? int.MaxValue);
    }

    public static int ColumnOf(string cell) => cell.TakeWhile(char.IsAsciiLetterUpper).Take(3).Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1;

    public static string ColumnName(int column) => (column < 26 ? "" : ColumnName((column / 26) - 1)) + (char)('A' + (column % 26));

    public static string NameOf(int column, int row) => ColumnName(column) + row.ToString(CultureInfo.InvariantCulture);

    public bool HasColumn(int column) => Left <= column && column <= Right;

    public bool HasRow(int row) => Top <= row && row <= Bottom;

    public override string ToString() => $"{NameOf(Left, Top)}:{NameOf(Right, Bottom)}";

    private static int? RowOf(string cell) =>
        string.Concat(cell.SkipWhile(char.IsAsciiLetterUpper)) is { Length: > 0 } digits ? int.Parse(digits, CultureInfo.InvariantCulture) : null;
}
