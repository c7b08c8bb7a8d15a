using System.Text.Json.Nodes;
using ScriptCrawler.Items;

namespace ScriptCrawler.Spiders;

/// <summary>Turns what a script gives to <c>Submit</c> into the text of each field.</summary>
internal static class FormFields
{
    public static Dictionary<string, IReadOnlyList<string>?> From(object? fields) =>
        fields is null ? [] : Item.From(fields).ToJson().ToDictionary(field => field.Key, field => ValuesOf(field.Value));

    private static IReadOnlyList<string>? ValuesOf(JsonNode? value) => value switch
    {
        null => null,
        JsonArray values => [.. values.OfType<JsonNode>().Select(one => one.ToString())],
        _ => [value.ToString()],
    };
}
