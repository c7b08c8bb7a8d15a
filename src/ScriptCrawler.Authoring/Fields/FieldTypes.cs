using System.Globalization;
using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Extraction.Values;

namespace ScriptCrawler.Authoring.Fields;

/// <summary>Makes a field a number or a date, but only where every value seen is one and nothing that differs between them is lost.</summary>
internal static partial class FieldTypes
{
    // For a page that does not say its language. Only the right one knows the months' names.
    private static readonly string[] CommonLanguages = ["de", "fr", "es", "pt", "it", "nl", "pl", "ru", "sv", "tr"];

    public static Snippet<object?> Of(Column column, IReadOnlyList<Scope> records, bool isTitle = false)
    {
        var text = column.Text!;
        if (column.Typed is not null || column.Kind != ColumnKind.Text || column.StaysText)
        {
            return column.Typed ?? text.Boxed();
        }
        var (values, language) = (ValuesOf(text, records), LanguageOf(records[0]));
        return values.Count == 0 ? text.Boxed()
            : AsDate(text, values, language) ?? (isTitle || column.Role == Roles.Date || IsCode(column) ? null : AsNumber(text, values, language)) ?? text.Boxed();
    }

    /// <summary>For a user who has asked for a number, whether or not every value is one.</summary>
    public static Snippet<object?> Number(Snippet<string?> text, IReadOnlyList<Scope> records) =>
        AsNumber(text, ValuesOf(text, records), LanguageOf(records[0])) ?? text.ToNumber(null).Boxed();

    /// <summary>The same for a date, in the culture that reads the most values.</summary>
    public static Snippet<object?> Date(Snippet<string?> text, IReadOnlyList<Scope> records)
    {
        var (values, language) = (ValuesOf(text, records), LanguageOf(records[0]));
        var culture = DateCultures(values, language).DefaultIfEmpty().MaxBy(culture => values.Count(value => DateReader.Find(value, culture) is { IsAmbiguous: false }));
        return text.ToDate(culture?.Name).Boxed();
    }

    private static List<string> ValuesOf(Snippet<string?> text, IReadOnlyList<Scope> records) =>
        [.. records.Select(text.Evaluate).OfType<string>().Where(value => value is not ("" or "-" or "–" or "—")).Distinct()];

    private static CultureInfo? LanguageOf(Scope record) =>
        record.Page.Kind == Web.ContentKind.Html && Cultures.Find(record.Page.Css("html").Attr("lang") ?? "") is { Name: not "" } language ? language : null;

    private static Snippet<object?>? AsDate(Snippet<string?> text, List<string> values, CultureInfo? language)
    {
        foreach (var culture in DateCultures(values, language))
        {
            var dates = values.Select(value => (Text: value, Match: DateReader.Find(value, culture))).TakeWhile(date => date.Match is { IsAmbiguous: false }).ToList();
            if (dates.Count == values.Count && dates.Select(date => Around(date.Text, date.Match!.Value.Start, date.Match.Value.Length)).Distinct().ToList() is [var rest]
                && rest.Length <= 25 && !rest.Any(char.IsDigit))
            {
                return text.ToDate(culture?.Name).Boxed();
            }
        }
        return null;
    }

    /// <summary>25/12/2020 reads with no culture, but 03/04/2020 on a later page would not. So digits alone need one that the values or the page show.</summary>
    private static IEnumerable<CultureInfo?> DateCultures(List<string> values, CultureInfo? language)
    {
        var inDigits = values.Select(value => DayAndMonth().Match(value)).Where(found => found.Success).ToList();
        if (inDigits.Count == 0)
        {
            return CommonLanguages.Select(Cultures.Find).Prepend(language).OfType<CultureInfo?>().Prepend(null);
        }
        bool IsDay(string part) => inDigits.Exists(found => int.Parse(found.Groups[part].ValueSpan, CultureInfo.InvariantCulture) > 12);
        bool? isDayFirst = language is null or { Name: "en" } ? null : language.DateTimeFormat.ShortDatePattern.StartsWith('d');
        var fitting = (IsDay("first"), IsDay("second")) switch
        {
            (true, false) => isDayFirst == true ? language : Cultures.Find("en-GB"),
            (false, true) => Cultures.Find("en-US"),
            (false, false) when isDayFirst == true || language?.Name == "en-US" => language,
            _ => null,
        };
        return fitting is null ? [] : [fitting];
    }

    private static Snippet<object?>? AsNumber(Snippet<string?> text, List<string> values, CultureInfo? language)
    {
        var numbers = values.Select(value => (Text: value, Match: NumberReader.Find(value, null))).TakeWhile(number => number.Match is not null)
            .Select(number => (Digits: number.Text.Substring(number.Match!.Value.Start, number.Match.Value.Length), Unit: Around(number.Text, number.Match.Value.Start, number.Match.Value.Length)))
            .ToList();
        if (numbers.Count < values.Count || values.Exists(value => Glued().IsMatch(value) && !Values.IsPrice(value))
            || numbers.Exists(number => IsIdentifier(number.Digits) || number.Unit.Length > 25 || Unreadable().IsMatch(number.Unit))
            || (values.Count < 3 && numbers[0].Unit.Any(char.IsLetter) && !Values.IsPrice(values[0]))
            || numbers.DistinctBy(number => Plural().Replace(number.Unit, "")).Count() > 1)
        {
            return null;
        }

        // Alone, 4.125 is read as thousands. Beside 4.5, it is not.
        var marks = numbers.Select(number => DecimalMark().Match(number.Digits).Value).Where(mark => mark.Length > 0).Distinct().ToList();
        var culture = marks is [var mark] ? (language?.NumberFormat.NumberDecimalSeparator == mark ? language : Cultures.Find(mark == "." ? "en" : "de"))
            : values.Exists(Values.IsPrice) ? null : language;
        var matters = culture is not null && values.Exists(value => NumberReader.Find(value, culture)?.Value != NumberReader.Find(value, null)?.Value);
        return text.ToNumber(matters ? culture!.Name : null).Boxed();
    }

    /// <summary>A later code may begin with a zero.</summary>
    private static bool IsCode(Column column) => column.Names.Take(1).Append(column.Label ?? "").SelectMany(Words.Of).Any(word =>
        word is "id" or "sku" or "zip" or "postal" or "postcode" or "plz" or "code" or "phone" or "telephone" or "tel" or "fax" or "isbn" or "issn" or "ean" or "mpn" or "gtin");

    /// <summary>A postcode, a telephone number or an ISBN is not a quantity.</summary>
    private static bool IsIdentifier(string digits) => digits is ['0', >= '0' and <= '9', ..] || (digits.Length >= 10 && digits.All(char.IsDigit));

    private static string Around(string text, int start, int length) => $"{text[..start].Trim()}|{text[(start + length)..].Trim()}";

    [GeneratedRegex(@"(?<![0-9][-./]?)(?<first>[0-9]{1,2})[-./](?<second>[0-9]{1,2})[-./][0-9]{2}")]
    private static partial Regex DayAndMonth();

    // A second number, a multiple as in 1.2k, or a code as in AB-12.
    [GeneratedRegex(@"\d|\|([kKMB万萬千億]|m\b|bn|mio|mil|тыс|млн)(?![a-z])|\|(thousand|million|billion)|^[A-Z]{1,4}(?<!EUR|USD|GBP|CHF|CAD|AUD)[-_]?\||-\|")]
    private static partial Regex Unreadable();

    [GeneratedRegex(@"[A-Za-z]\d")]
    private static partial Regex Glued();

    [GeneratedRegex(@"(?<=\p{Ll}{3})(ies|y|es|e|s|en)\b")]
    private static partial Regex Plural();

    [GeneratedRegex(@"[.,](?=(\d\d?|\d{4,})$)|(?<=^0)[.,]")]
    private static partial Regex DecimalMark();
}
