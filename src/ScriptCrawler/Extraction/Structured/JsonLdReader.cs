using System.Text.Json;
using System.Text.Json.Nodes;
using ScriptCrawler.Extraction.Json;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>Every object of every JSON-LD block, with arrays and @graph flattened.</summary>
internal static class JsonLdReader
{
    /// <param name="unreadable">Is told why a block was left out.</param>
    public static List<JsonNode> Read(Tree tree, Action<string>? unreadable = null)
    {
        var (objects, number) = (new List<JsonNode>(), 0);
        foreach (var script in tree.Descendants(Tree.Document, Tag.Script))
        {
            number++;
            try
            {
                if (tree.Attribute(script, "type")?.TrimStart().StartsWith("application/ld+json", StringComparison.OrdinalIgnoreCase) == true)
                {
                    ReadBlock(tree.StringValue(script), objects);
                }
            }
            catch (Exception error) when (error is JsonException or PageException)
            {
                var cause = error is PageException ? error.Message : $"It is not JSON: {error.Message}.";
                unreadable?.Invoke($"The JSON-LD in (//script)[{number}] is left out. {cause}");
            }
        }

        return objects;
    }

    /// <summary>Decodes as in an attribute, so that the "&amp;copy=1" of a URL stays.</summary>
    public static string DecodeEntities(string text) => text.Contains('&') ? TextDecoder.Decode(text, Escaping.Attribute).ToString() : text;

    private static void ReadBlock(string text, List<JsonNode> objects)
    {
        JsonLimits.CheckLength(text);

        // Some templates escape the whole block as if it were HTML.
        text = JsonText.Unwrap(text.Contains('"') ? text : DecodeEntities(text));
        if (text is ['{' or '[', ..] && JsonText.TryParseStrict(text, out var value))
        {
            Flatten(value, objects);
            return;
        }

        var reader = new BrokenJsonReader(text);
        if (!reader.SeekValue() && text is not ("" or "null" or ['/', '/' or '*', ..]))
        {
            throw JsonText.Expected("\"{\"", text, 0);
        }

        while (reader.SeekValue())
        {
            Flatten(reader.Read(), objects);
        }
    }

    // The parser has bounded the depth. Objects are taken out of their parents, so that a script can put them into items.
    private static void Flatten(JsonNode? value, List<JsonNode> objects)
    {
        switch (value)
        {
            case JsonArray array:
                var members = array.ToList();
                array.Clear();
                members.ForEach(member => Flatten(member, objects));
                break;
            case JsonObject wrapper when wrapper["@graph"] is JsonArray or JsonObject:
                var graph = wrapper["@graph"];
                wrapper.Remove("@graph");
                if (wrapper.Any(property => property.Key is not ("@context" or "@id")))
                {
                    objects.Add(wrapper);
                }

                Flatten(graph, objects);
                break;
            case JsonObject:
                objects.Add(value);
                break;
        }
    }
}
