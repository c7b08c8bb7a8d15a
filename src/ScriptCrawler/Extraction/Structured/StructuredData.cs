using System.Text.Json;
using System.Text.Json.Nodes;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>A page's JSON-LD, microdata and RDFa Lite, all in JSON-LD's shape.</summary>
internal static class StructuredData
{
    /// <summary>With no type, the outermost things. With one, all of that type or a subtype: first the one that the page is about, and nested ones last.</summary>
    /// <param name="unreadable">Is told why a JSON-LD block was left out.</param>
    public static List<JsonNode> Read(Document document, string? type, Action<string>? unreadable = null)
    {
        var budget = new SizeBudget();
        var jsonLd = JsonLdReader.Read(document.Tree, unreadable).Select(thing => (JsonObject)Tidy(thing, isType: false)!).ToList();
        List<JsonObject> outermost =
        [
            .. jsonLd,
            .. new MarkupReader(MarkupSyntax.Microdata(document), budget).Read(),

            // Wikis and blogs give a type to every image.
            .. new MarkupReader(MarkupSyntax.Rdfa(document), budget).Read().Where(thing => thing.Any(field => !field.Key.StartsWith('@'))),
        ];
        var all = OutermostFirst(outermost);
        var copier = new ThingCopier(document, all, budget);
        if (type is null)
        {
            return outermost.ConvertAll(copier.Copy);
        }

        type = Vocabulary.Shorten(type.Trim());
        var found = all.FindAll(thing => Vocabulary.IsA(thing, type) && !copier.PointsElsewhere(thing));
        var main = found.Count < 2 ? null : jsonLd.FindAll(thing => Vocabulary.IsA(thing, type)) is [var only] && found[0] == only ? only : NamedInHeading(document.Tree, found);
        return [.. found.OrderBy(thing => thing != main).Select(copier.Copy)];
    }

    private static JsonObject? NamedInHeading(Tree tree, List<JsonObject> things)
    {
        var headings = tree.Descendants(Tree.Document, Tag.H1).Take(3).Select(heading => VisibleText.Of(tree, heading)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return things.Find(thing => Vocabulary.Texts(thing["name"] ?? thing["headline"]).Any(name => name.Length > 0 && headings.Contains(name.Squish())));
    }

    /// <summary>Every object, level by level.</summary>
    private static List<JsonObject> OutermostFirst(List<JsonObject> outermost)
    {
        List<JsonObject> all = [.. outermost];
        for (var index = 0; index < all.Count; index++)
        {
            all.AddRange(all[index].Where(field => field.Key != "@context").SelectMany(field => ObjectsIn(field.Value)));
        }

        return all;
    }

    private static IEnumerable<JsonObject> ObjectsIn(JsonNode? value) => value switch
    {
        JsonObject thing => [thing],
        JsonArray array => array.SelectMany(ObjectsIn),
        _ => [],
    };

    /// <summary>Decodes entities, and takes schema.org's URL off names. The reader has bounded the depth.</summary>
    private static JsonNode? Tidy(JsonNode? value, bool isType)
    {
        switch (value)
        {
            case JsonObject thing:
                var tidied = new JsonObject();
                foreach (var (name, field) in thing)
                {
                    tidied[thing.ContainsKey(Vocabulary.Shorten(name)) ? name : Vocabulary.Shorten(name)] = Tidy(field, isType: name == "@type");
                }

                return tidied;
            case JsonArray array:
                return new JsonArray([.. array.Select(element => Tidy(element, isType))]);
            case JsonValue when value.GetValueKind() == JsonValueKind.String:
                return isType ? Vocabulary.Shorten(value.ToString().Trim()) : JsonLdReader.DecodeEntities(value.ToString());
            default:
                return value?.DeepClone();
        }
    }
}
