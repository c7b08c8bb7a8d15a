using System.Text.Json.Nodes;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>The names of types and properties.</summary>
internal static class Vocabulary
{
    public const string SchemaOrg = "https://schema.org";

    private static readonly string[] Prefixes = ["https://schema.org/", "http://schema.org/", "https://www.schema.org/", "http://www.schema.org/", "//schema.org/", "schema.org/", "schema:"];

    /// <summary>"Product" for any spelling of https://schema.org/Product. Names from other vocabularies stay whole.</summary>
    public static string Shorten(string name) =>
        Array.Find(Prefixes, prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)) is { } prefix ? name[prefix.Length..].Trim('/') : name;

    /// <summary>Whether one of the thing's types is this one, in any letter case. "Product" also means another vocabulary's.</summary>
    public static bool HasType(JsonObject thing, string type) => Texts(thing["@type"]).Select(name => Shorten(name.Trim()))
        .Any(name => name.EndsWith(type, StringComparison.OrdinalIgnoreCase) && (name.Length == type.Length || name[^(type.Length + 1)] is '/' or '#' or ':'));

    /// <summary>Whether the thing has this type or one of its <see cref="Subtypes"/>.</summary>
    public static bool IsA(JsonObject thing, string type) => HasType(thing, type) || Texts(thing["@type"]).Any(name => Subtypes.Includes(type, Shorten(name.Trim())));

    /// <summary>The texts of a property that has one value or several.</summary>
    public static IEnumerable<string> Texts(JsonNode? value) =>
        (value as JsonArray ?? Enumerable.Repeat(value, 1)).OfType<JsonValue>().Select(text => text.ToString());
}
