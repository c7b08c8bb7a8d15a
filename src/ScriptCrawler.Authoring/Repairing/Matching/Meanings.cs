using System.Collections.Frozen;
using System.Globalization;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Extraction;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>What names and values say about which field they are, for telling apart fields that look alike.</summary>
internal static class Meanings
{
    // A price may halve or double, but not become a tenth.
    private const double MostPriceChange = 4;

    // These come before the usual roles: "shipping-price" is not the price.
    private static readonly FrozenDictionary<string, string> LookAlikes = new[]
    {
        "shipping delivery postage versand", "tax vat", "discount saving savings save", "fee deposit", "rrp msrp",
        "rating stars score", "stock availability inventory", "sku isbn ean", "weight", "views hits", "replies comments", "publisher",
    }.SelectMany(words => words.Split(' ').Select(word => KeyValuePair.Create(word, words.Split(' ')[0]))).ToFrozenDictionary();

    /// <summary>What an element's names call it, or null.</summary>
    public static string? RoleOf(IReadOnlyList<string> names) =>
        names.SelectMany(Words.Of).Select(word => LookAlikes.GetValueOrDefault(word)).Concat(names.Select(Roles.OfName))
            .FirstOrDefault(role => role is not null);

    public static bool IsMoney(string value) =>
        value.Length < 40 && value.Any(letter => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol);

    /// <summary>Whether two texts are one value that is written in another way, as "$12.50" and "12,50 USD" are.</summary>
    public static bool AreRespelt(string one, string other)
    {
        var (shorter, longer) = one.Length < other.Length ? (one, other) : (other, one);
        if (longer.Length > (2 * shorter.Length) + 4)
        {
            return false;
        }
        return (shorter.Count(char.IsDigit) >= 3 && shorter.Where(char.IsDigit).SequenceEqual(longer.Where(char.IsDigit)))
            || (shorter.Length >= Fit.ShortestTelling && longer.Contains(shorter, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Whether one thing may have had both values. Its price may change, but not its author.</summary>
    public static bool MayBecome(string old, string value)
    {
        if (IsMoney(old) && old.ToNumber() is > 0 and var before && value.ToNumber() is { } now)
        {
            return Math.Abs(Math.Log((double)now / (double)before)) < Math.Log(MostPriceChange);
        }
        return old.Any(char.IsDigit)
            || old.Contains(value, StringComparison.OrdinalIgnoreCase)
            || value.Contains(old, StringComparison.OrdinalIgnoreCase);
    }
}
