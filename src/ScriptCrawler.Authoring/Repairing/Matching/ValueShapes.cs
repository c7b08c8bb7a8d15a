using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Selecting;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>What the values of one field have in common, whatever they say.</summary>
internal static partial class ValueShapes
{
    private const int LongestShort = 40;
    private const string Link = "link";
    private const string Prose = "words";

    /// <summary>"$9.9" of "$12.50", and "a" of any prose.</summary>
    public static string Pattern(string value)
    {
        var pattern = Letters().Replace(Digits().Replace(value[..Math.Min(value.Length, 4 * LongestShort)], "9"), "a");
        return value.Length > LongestShort || (value.Count(char.IsLetter) > 0.7 * value.Length && pattern.Length > 5) ? "a" : pattern;
    }

    public static string KindOf(string value) =>
        !value.Contains(' ') && value.Length > 5 && value.AsSpan().ContainsAny("/?") && value.Any(char.IsLetter) ? Link
        : value.Count(char.IsDigit) * 6 < value.Length ? Prose
        : value.Any(char.IsLetter) ? "mixed"
        : "number";

    public static IEnumerable<string> Of(string value)
    {
        var size = Math.Log2(value.Length + 1);
        IEnumerable<string> sizes = [$"size {(int)size}", $"about {(int)(size + 0.5)}", $"roughly {(int)(size / 2)}"];
        var kind = KindOf(value);
        if (kind == Link)
        {
            var parts = Digits().Replace(value, "9").Split('/', '?', '&', '=', '.', '#').Where(part => part.Length is > 0 and < 16);
            return [.. sizes, kind, $"parts {value.Count(letter => letter == '/')}", .. parts.Take(10)];
        }
        var signs = value.Where(letter => kind != Prose && !char.IsLetterOrDigit(letter) && letter is not (' ' or '.' or ','));

        // The kind and the pattern are given twice, to weigh as much as the sizes.
        var pattern = Pattern(value);
        return [.. sizes, kind, $"kind {kind}", $"pattern {pattern}", $"shape {pattern}", .. signs.Select(sign => $"sign {sign}")];
    }

    /// <summary>The words that go with a number or begin a short text, such as "replies" or "by".</summary>
    public static IEnumerable<string> WordsOf(string value) =>
        value.Length > LongestShort || !value.Contains(' ') ? [] : Words.Of(value).Where(word => !char.IsDigit(word[0]));

    [GeneratedRegex(@"\d+(,\d{3})*")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\p{L}[\p{L}\p{M}]*( \p{L}[\p{L}\p{M}]*)*")]
    private static partial Regex Letters();
}
