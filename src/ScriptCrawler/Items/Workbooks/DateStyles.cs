using System.Globalization;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>A workbook's date formats. A date in a cell is a number of days with such a format.</summary>
internal sealed partial class DateStyles
{
    private const int DaysFrom1900To1904 = 1462;
    private static readonly string[] IsoFormats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm:ss"];
    private readonly HashSet<string> styles;
    private readonly bool countsFrom1904;

    public DateStyles(OldWorkbook workbook)
    {
        var part = workbook.PartOfType("styles");
        var codes = workbook.Elements(part, "numFmt").ToLookup(format => (int?)format.Attribute("numFmtId"), format => (string?)format.Attribute("formatCode") ?? "");
        styles = [.. workbook.Elements(part, "cellXfs").SelectMany(list => list.Elements()).Index()
            .Where(style => (int?)style.Item.Attribute("numFmtId") is var id && (codes[id].Any(ShowsDate) || id is (>= 14 and <= 17) or 22))
            .Select(style => style.Index.ToString(CultureInfo.InvariantCulture))];
        countsFrom1904 = workbook.Elements(OldWorkbook.MainPart, "workbookPr").Any(settings => (bool?)settings.Attribute("date1904") == true);
    }

    /// <summary>The number for a date in ISO 8601, if the style shows dates. A time with a zone stays text, since a cell has no zone.</summary>
    public double? NumberFor(string text, string? style) =>
        style is not null && styles.Contains(style)
        && DateTime.TryParseExact(text, IsoFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) && date.Year >= 1904
            ? date.ToOADate() - (countsFrom1904 ? DaysFrom1900To1904 : 0)
            : null;

    private static bool ShowsDate(string code) => Literal().Replace(code, "").AsSpan().ContainsAny("dyDY");

    [GeneratedRegex("""
        "[^"]*"|\[[^\]]*\]|\\.
        """)]
    private static partial Regex Literal();
}
