using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Items.Json;

/// <summary>Single values as text, the same under every culture.</summary>
internal static class ScalarText
{
    public static string Of(object value) => value switch
    {
        string text => text,
        DateTime or DateTimeOffset => Format(value, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"),
        DateOnly => Format(value, "yyyy-MM-dd"),
        TimeOnly => Format(value, "HH:mm:ss.FFFFFFF"),
        Uri uri => uri.OriginalString,
        byte[] bytes => Convert.ToBase64String(bytes),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>JSON has no NaN and no infinity, so those are null.</summary>
    public static string OfNumber(object number)
    {
        var digits = Format(number, null);
        return char.IsAsciiDigit(digits[^1]) ? digits : "null";
    }

    /// <summary>A JSON string's value, even if it holds half of a surrogate pair, as text that an API has cut short does.</summary>
    public static string OfString(JsonElement text)
    {
        try
        {
            return text.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return Regex.Unescape(text.GetRawText()[1..^1]);
        }
    }

    private static string Format(object value, string? format) => ((IFormattable)value).ToString(format, CultureInfo.InvariantCulture);
}
