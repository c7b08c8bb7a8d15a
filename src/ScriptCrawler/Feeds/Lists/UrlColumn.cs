using Microsoft.Extensions.Logging;
using ScriptCrawler.Feeds.Reading;
using ScriptCrawler.Items.Appending;
using ScriptCrawler.Web;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>The column of a sheet that has the URLs.</summary>
/// <param name="Header">The row with its heading, if it has one.</param>
internal sealed record UrlColumn(int Index, ListRow? Header)
{
    private const int MostRowsAboveHeader = 20;
    private static readonly string[] UrlHeadings =
        ["url", "urls", "link", "links", "website", "websites", "web site", "site", "sites", "homepage", "domain", "domains", "web address"];

    /// <summary>The column with this heading or, failing that, with this letter; null if there is none.</summary>
    public static UrlColumn? Named(ListSheet sheet, string name)
    {
        foreach (var row in sheet.Sample.Take(MostRowsAboveHeader).TakeWhile(row => !row.HasUrl).Prepend(sheet.Header).OfType<ListRow>())
        {
            if (new CsvHeader(row.Cells).IndexOf(name) is >= 0 and var index && row[index].Length > 0)
            {
                return new(index, row);
            }
        }
        return name.Length is 1 or 2 && name.All(char.IsAsciiLetterUpper) && CellRange.ColumnOf(name) is var lettered && lettered < sheet.Width ? At(sheet, lettered) : null;
    }

    /// <summary>The column that holds URLs. Of several, a heading such as "url" decides.</summary>
    /// <exception cref="ArgumentException">None does, or nothing tells which is meant.</exception>
    public static UrlColumn Find(ListSheet sheet, ILogger log)
    {
        var rows = sheet.Sample.FindAll(row => row.Line > (sheet.Header?.Line ?? 0));
        var scores = Enumerable.Range(0, sheet.Width).Select(column => rows.Sum(row => Score(row, column))).ToList();
        var best = scores.DefaultIfEmpty().Max();
        if (best == 0)
        {
            return sheet.Width <= 1 || rows.Count == 0 ? At(sheet, 0) : throw new ArgumentException($"No column of {sheet.Name} holds URLs. {ColumnsOf(sheet)}");
        }
        var columns = Enumerable.Range(0, scores.Count).Where(column => scores[column] > 0).Select(column => At(sheet, column))
            .Where(column => scores[column.Index] * 2 > best || column.HasUrlHeading).ToList();
        if (columns is [var only])
        {
            return only;
        }
        var names = string.Join(", ", columns.Select(column => column.Name));
        var chosen = columns.FindAll(column => column.HasUrlHeading) is [var named]
            ? named
            : throw new ArgumentException($"Several columns of {sheet.Name} hold URLs: {names}. Choose one, as in ReadUrls(…, column: {columns[0].Name})");
        log.LogWarning("Several columns of {File} hold URLs: {Names}. {Chosen} is read; column: chooses another.", sheet.Name, names, chosen.Name);
        return chosen;
    }

    public static ArgumentException Missing(ListSheet sheet, string name) =>
        new($"{sheet.Name} has no column \"{name}\".{Spelling.Hint(name, [.. sheet.Header?.Cells.Where(heading => heading.Length < 100) ?? []])} {ColumnsOf(sheet)}");

    public bool HasUrlHeading => Header is not null && IsUrlHeading(Header[Index]);

    private string Name => $"\"{(Header?[Index] is { Length: > 0 } heading ? heading : CellRange.ColumnName(Index))}\"";

    private static bool IsUrlHeading(string cell) => UrlHeadings.Contains(cell.TrimEnd(':'), StringComparer.OrdinalIgnoreCase);

    private static int Score(ListRow row, int column) => !row.HasUrlAt(column) ? 0 : row.LinkAt(column) is not null || ListedUrl.IsExplicit(row[column]) ? 2 : 1;

    private static UrlColumn At(ListSheet sheet, int index)
    {
        var heading = sheet.Sample.Take(MostRowsAboveHeader).TakeWhile(row => !row.HasUrlAt(index)).LastOrDefault(row => IsUrlHeading(row[index]));
        // A first line that may be a mistyped URL is reported, not passed over as a heading.
        var isDoubtful = sheet.Header is { } top && (top[index].Contains(":/", StringComparison.Ordinal) || top.HasUrlAt(index) || (sheet.IsPlainText && top.Filled == 1));
        return new(index, heading ?? (isDoubtful ? null : sheet.Header));
    }

    private static string ColumnsOf(ListSheet sheet) =>
        sheet.Top is null ? "It is empty"
        : sheet.Header is { } header ? $"Its columns are {string.Join(", ", new CsvHeader(header.Cells.Take(header.Width)).Names.Select(name => $"\"{name}\""))}"
        : "It has no headings, so give a letter, as in column: \"A\"";
}
