using System.Text.RegularExpressions;

namespace ScriptCrawler.Authoring.Fields;

/// <summary>Tells kinds of values by their looks.</summary>
internal static partial class Values
{
    /// <summary>Whether most of those that are not empty pass.</summary>
    public static bool Mostly(IEnumerable<string> values, Func<string, bool> test) =>
        values.Where(value => value.Length > 0).Take(60).ToList() is [_, ..] filled && filled.Count(test) >= 0.7 * filled.Count;

    public static bool IsPrice(string text) => text.Length <= 40 && HasPrice(text);

    public static bool HasPrice(string text) => Price().IsMatch(text);

    public static bool IsOnePrice(string text) => IsPrice(text) && OneNumber().IsMatch(text);

    /// <summary>Whether it is about a date or a time, in any language. It need not be one that ToDate can read.</summary>
    public static bool IsTime(string text) => text.Length <= 60 && Time().IsMatch(text);

    public static bool IsUrl(string text) => Url().IsMatch(text);

    public static bool IsImageUrl(string text) => ImageEnding().IsMatch(text);

    public static bool HasTags(string text) => Tag().IsMatch(text);

    /// <summary>A hash, a UUID or a slug: something for a program to read.</summary>
    public static bool IsCode(string text) => Code().IsMatch(text);

    [GeneratedRegex(@"(\p{Sc}|\b(EUR|USD|GBP|CHF|CAD|AUD|Rs|Rp|kr)\.?)\s?\d|\d(,-)?\s?(\p{Sc}|[円元원]|(EUR|USD|GBP|CHF|PLN|SEK|TL|Ft|kr|zł|Kč|lei|руб|грн)\b)")]
    private static partial Regex Price();

    [GeneratedRegex("""
        \b\d{4}[-./]\d\d?[-./]\d | \b\d\d?[-./]\d\d?[-./]\d\d | \b\d\d?:\d\d\b | \d\s?[月월]\s?\d | \b(ago|yesterday|today)\b | \d\s?\w{1,2}前
        | \b\d\d?\w{0,2}\W+(\w{2}\W)?\p{L}{3,}\W+(\w{2}\W)?(19|20)\d\d\b | \b\p{L}{3,}\W+\d\d?\w{0,2}\W+(19|20)\d\d\b
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Time();

    [GeneratedRegex(@"^\D{0,14}\d[\d.,'\s]*\D{0,14}$")]
    private static partial Regex OneNumber();

    [GeneratedRegex(@"^(https?://|/)\S+$")]
    private static partial Regex Url();

    [GeneratedRegex(@"^\S+\.(jpe?g|png|gif|webp|avif|svg)(\?\S*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ImageEnding();

    [GeneratedRegex(@"</\w{1,10}>|<br\s*/?>|&(#\d+|amp|quot|nbsp);")]
    private static partial Regex Tag();

    [GeneratedRegex(@"^([\da-fA-F-]{16,}|[a-z\d]+([-_][a-z\d]+)+|[\w+/=]{24,})$")]
    private static partial Regex Code();
}
