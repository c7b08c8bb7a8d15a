using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ScriptCrawler.Selectors;

namespace ScriptCrawler.Extraction.Json;

/// <summary>What the readers of JSON and of JavaScript literals share.</summary>
internal static partial class JsonText
{
    private const int ExcerptLength = 30;

    /// <summary>The value of text that is exactly JSON. Of repeated keys the last counts.</summary>
    public static bool TryParseStrict(string text, out JsonNode? value, int outerDepth = 0)
    {
        try
        {
            value = ToNode(JsonElement.Parse(text, new JsonDocumentOptions { MaxDepth = Math.Max(1, JsonLimits.MaxDepth - outerDepth) }));
            return true;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            value = null;
            return false;
        }
    }

    /// <summary>A script's text without the HTML comment or CDATA section around it.</summary>
    public static string Unwrap(string text)
    {
        var inside = text.AsSpan().TrimStart('\uFEFF').Trim();
        while (Opening().EnumerateMatches(inside) is var openings && openings.MoveNext())
        {
            inside = inside[openings.Current.Length..].TrimStart();
            inside = (inside.EndsWith("-->") || inside.EndsWith("]]>") ? inside[..^3] : inside).TrimEnd();
        }

        return inside.Length == text.Length ? text : inside.ToString();
    }

    /// <summary>A number with all its digits, which a script can cast to any numeric type; null unless it is written as in JSON.</summary>
    public static JsonValue? Number(ReadOnlySpan<char> text) => JsonNumber().IsMatch(text) ? JsonValue.Create(JsonElement.Parse(text)) : null;

    /// <summary>The text with U+FFFD for half a surrogate pair, which no output format can hold.</summary>
    public static string WellFormed(string text) =>
        text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) : text;

    public static JsonException Expected(string what, string text, int position) => new(position >= text.Length
        ? $"it ends where {what} should follow"
        : $"{what} should come at character {position + 1}, not {text.Substring(position, Math.Min(ExcerptLength, text.Length - position)).Squish()}");

    // JsonNode.Parse would accept a repeated key or half a surrogate pair, and throw when a script came to read it.
    private static JsonNode? ToNode(JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                var fields = new JsonObject();
                foreach (var property in element.EnumerateObject())
                {
                    fields[property.Name] = ToNode(property.Value);
                }

                return fields;
            case JsonValueKind.Array:
                return new JsonArray([.. element.EnumerateArray().Select(ToNode)]);
            case JsonValueKind.String:
                return JsonValue.Create(element.GetString());
            default:
                return JsonValue.Create(element);
        }
    }

    [GeneratedRegex(@"^(?://[ \t]*)?(?:<!--|<!\[CDATA\[)")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?\z")]
    private static partial Regex JsonNumber();
}
