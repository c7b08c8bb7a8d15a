using System.Text.Json.Nodes;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>Every object of every JSON-LD block, with arrays and @graph flattened. A block that cannot be read is left out.</summary>
internal static class JsonLdReader
{
    public static List<JsonNode> Read(Tree tree)
    {
        var objects = new List<JsonNode>();
        foreach (var script in tree.Descendants(Tree.Document, Tag.Script))
        {
            if (tree.Attribute(script, "type")?.TrimStart().StartsWith("application/ld+json", StringComparison.OrdinalIgnoreCase) == true)
            {
                LooseJson.ReadAll(tree.StringValue(script)).ForEach(value => Flatten(value, objects));
            }
        }

        return objects;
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
