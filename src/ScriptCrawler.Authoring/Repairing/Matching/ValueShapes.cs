using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Selecting;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>What the values of one field have in common, whatever they say.</summary>
internal static partial class ValueShapes
{
    private const int LongestShort = 40;

    /// <summary>"$9.9" of "$12.50", and "a" of any prose.</summary>
    public static string Pattern(string value)
    {
        var pattern = Letters().Replace(Digits().Replace(value[..Math.Min(value.Length, 4 * LongestShort)], "9"), "a");
        return value.Length > LongestShort || (value.Count(char.IsLetter) > 0.7 * value.Length && pattern.Length > 5) ? "a" : pattern;
    }

    public static IEnumerable<string> Of(string value)
    {
        var size = Math.Log2(value.Length + 1);
        IEnumerable<string> sizes = [$"size {(int)size}", $"about {(int)(size + 0.5)}", $"roughly {(int)(size / 2)}"];
        if (!value.Contains(' ') && value.Length > 5 && value.AsSpan().ContainsAny("/?") && value.Any(char.IsLetter))
        {
            var parts = Digits().Replace(value, "9").Split('/', '?', '&', '=', '.', '#');
            return [.. sizes, "link", $"parts {value.Count(letter => letter == '/')}", .. parts.Where(part => part.Length is > 0 and < 16).Take(10)];
        }
        var digits = value.Count(char.IsDigit);
        var kind = digits == 0 ? "words" : digits * 6 < value.Length ? "words" : value.Any(char.IsLetter) ? "mixed" : "number";
        return
        [
            .. sizes, kind, $"kind {kind}", $"pattern {Pattern(value)}", $"shape {Pattern(value)}",
            .. kind == "words" ? [] : value.Where(letter => !char.IsLetterOrDigit(letter) && letter is not (' ' or '.' or ',')).Select(sign => $"sign {sign}"),
        ];
    }

    /// <summary>The words that go with a number or begin a short text, such as "replies" or "by".</summary>
    public static IEnumerable<string> WordsOf(string value) =>
        value.Length > LongestShort || !value.Contains(' ') ? [] : Words.Of(value).Where(word => !char.IsDigit(word[0]));

    [GeneratedRegex(@"\d+(,\d{3})*")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\p{L}[\p{L}\p{M}]*( \p{L}[\p{L}\p{M}]*)*")]
    private static partial Regex Letters();
}
