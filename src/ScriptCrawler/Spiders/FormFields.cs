using System.Text.Json.Nodes;
using ScriptCrawler.Items.Json;

namespace ScriptCrawler.Spiders;

/// <summary>Turns what a script gives to <c>Submit</c>, or as a <c>Form</c>, into the text of each field.</summary>
internal static class FormFields
{
    public static Dictionary<string, IReadOnlyList<string>?> From(object? fields) =>
        fields is null ? []
        : JsonNode.Parse(ValueWriter.ToUtf8(fields)) is JsonObject named ? named.ToDictionary(field => field.Key, field => ValuesOf(field.Value))
        : throw new ArgumentException("A form's fields need names. Give an anonymous object, as in new { day = 1 }, or a dictionary");

    private static IReadOnlyList<string>? ValuesOf(JsonNode? value) => value switch
    {
        null => null,
        JsonArray values => [.. values.OfType<JsonNode>().Select(one => one.ToString())],
        _ => [value.ToString()],
    };
}
