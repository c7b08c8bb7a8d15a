using System.Globalization;
using System.Text.RegularExpressions;
using ScriptCrawler.Items.Workbooks;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>Writes a workbook's numbers as text that is the same in every language. Only its format tells that a number is a date.</summary>
internal sealed partial class CellFormats
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LastDay = 2_958_465;
    private const int SecondsADay = 86_400;
    private readonly List<string> codes;
    private readonly bool countsFrom1904;

    public CellFormats(OldWorkbook workbook)
    {
        var part = workbook.PartOfType("styles");
        var own = workbook.Elements(part, "numFmt").ToLookup(format => (int?)format.Attribute("numFmtId"), format => (string?)format.Attribute("formatCode"));
        codes = [.. workbook.Elements(part, "cellXfs").SelectMany(list => list.Elements()).Select(style => (int?)style.Attribute("numFmtId"))
            .Select(id => own[id].FirstOrDefault() is { } code ? Decoration().Replace(code, "").Split(';')[0].ToLowerInvariant() : BuiltIn(id))];
        countsFrom1904 = workbook.Elements(OldWorkbook.MainPart, "workbookPr").Any(settings => (bool?)settings.Attribute("date1904") == true);
    }

    public static string TextOfIsoDate(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date) && text.Contains('-') ? TextOf(date.DateTime) : text;

    public string TextOf(string stored, string? style)
    {
        if (!double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) || !double.IsFinite(number))
        {
            return stored;
        }
        var code = codes.ElementAtOrDefault(int.TryParse(style, CultureInfo.InvariantCulture, out var index) ? index : 0) ?? "";
        if (number is >= 0 and < LastDay && code.AsSpan().ContainsAny("dymhs"))
        {
            var time = TimeSpan.FromSeconds((long)Math.Round(number * SecondsADay));
            var isTime = code.AsSpan().ContainsAny("hs") && !code.AsSpan().ContainsAny("dy") && (number < 1 || code.Contains('['));
            // Excel counts a 29 February 1900, which there was not.
            var days = countsFrom1904 ? Math.Min(DaysFrom1900To1904, LastDay - (int)number - 1) : number < 60 ? 1 : 0;
            return isTime
                ? string.Create(CultureInfo.InvariantCulture, $"{(long)time.TotalHours:00}:{time.Minutes:00}:{time.Seconds:00}")
                : TextOf(new DateTime(1899, 12, 30).AddDays(days) + time);
        }
        // A postcode or an article number keeps its leading zeros only in its format.
        if (code.Length > 1 && !code.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number))
        {
            return number.ToString(code, CultureInfo.InvariantCulture);
        }
        // Excel stores 17 digits and shows 15: 1.1 is stored as 1.1000000000000001.
        return !stored.AsSpan().ContainsAny(".eE") ? stored
            : Math.Abs(number) is > 1e-13 and < 1e28 ? ((decimal)number).ToString(CultureInfo.InvariantCulture)
            : number.ToString("G15", CultureInfo.InvariantCulture);
    }

    private static string TextOf(DateTime date) => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss", CultureInfo.InvariantCulture);

    private static string BuiltIn(int? id) => id switch
    {
        (>= 18 and <= 21) or 32 or 33 or 45 or 47 => "h",
        46 => "[h]",
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => "d",
        _ => "",
    };

    // Literal text, colours, currencies and padding; but not [h], which counts hours past 24.
    [GeneratedRegex("""
        "[^"]*"|\[(?![hHmMsS]+\])[^\]]*\]|[\\_*].|(?i:general|standard)
        """)]
    private static partial Regex Decoration();
}
