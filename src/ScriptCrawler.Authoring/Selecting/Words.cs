using System.Text.RegularExpressions;

namespace ScriptCrawler.Authoring.Selecting;

/// <summary>Splits names and headings into their words.</summary>
internal static partial class Words
{
    /// <summary>In lower case: "productCard__unit-price" has product, card, unit and price.</summary>
    public static string[] Of(string text) => [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{Nd}+")]
    private static partial Regex Word();
}
