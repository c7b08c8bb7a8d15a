using System.Text.Json;
using System.Text.Json.Nodes;
using ScriptCrawler.Selectors;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>Copies things for a script, with each reference such as <c>{"@id": "#shop"}</c> replaced by the thing that it names.</summary>
internal sealed class ThingCopier
{
    // In a page's graph everything may refer to everything. Past either limit, a reference stays a reference.
    private const int MaxReferencesInRow = 3;
    private const int MaxReferencedSize = 20_000_000;

    private readonly Document document;
    private readonly SizeBudget budget;
    private readonly Dictionary<string, JsonObject> definitions = [];
    private readonly HashSet<string> open = [];
    private long referencedSize;

    public ThingCopier(Document document, IEnumerable<JsonObject> things, SizeBudget budget)
    {
        (this.document, this.budget) = (document, budget);
        foreach (var thing in things)
        {
            if (!IsReference(thing) && IdOf(thing) is { } id && thing.Count > (definitions.GetValueOrDefault(id)?.Count ?? 0))
            {
                definitions[id] = thing;
            }
        }
    }

    /// <summary>Whether the object only points to a thing that the page describes elsewhere.</summary>
    public bool PointsElsewhere(JsonObject thing) => IsReference(thing) && IdOf(thing) is { } id && definitions.ContainsKey(id);

    public JsonNode Copy(JsonObject thing) => CopyObject(thing, 0);

    private static bool IsReference(JsonObject thing) => thing.All(field => field.Key is "@id" or "@type" or "@context");

    private JsonNode? Copy(JsonNode? value, int references)
    {
        budget.Spend(SizeBudget.ValueSize + (value?.GetValueKind() == JsonValueKind.String ? value.ToString().Length : 0));
        return value switch
        {
            JsonObject thing => Follow(thing, references) ?? CopyObject(thing, references),
            JsonArray array => new JsonArray([.. array.Select(element => Copy(element, references))]),
            _ => value?.DeepClone(),
        };
    }

    private JsonObject? Follow(JsonObject reference, int references)
    {
        if (references == MaxReferencesInRow || referencedSize > MaxReferencedSize || !PointsElsewhere(reference) || open.Contains(IdOf(reference)!))
        {
            return null;
        }

        var (spentBefore, sizeBefore) = (budget.Spent, referencedSize);
        var copy = CopyObject(definitions[IdOf(reference)!], references + 1);
        referencedSize = sizeBefore + budget.Spent - spentBefore;
        return copy;
    }

    private JsonObject CopyObject(JsonObject thing, int references)
    {
        var id = IdOf(thing);
        var isOpened = id is not null && open.Add(id);
        var type = Vocabulary.Texts(thing["@type"]).FirstOrDefault();
        var copy = new JsonObject();

        // Things of its own kind, such as related products, go last, so that "..price" finds the thing's own first.
        foreach (var (name, value) in thing.OrderBy(field => type is not null && Holds(field.Value, type)))
        {
            budget.Spend(name.Length);
            copy[name] = Copy(value, references);
        }

        if (isOpened)
        {
            open.Remove(id!);
        }

        return copy;
    }

    private bool Holds(JsonNode? value, string type) => (value is JsonArray array ? array.FirstOrDefault() : value) is JsonObject inner
        && Vocabulary.HasType(PointsElsewhere(inner) ? definitions[IdOf(inner)!] : inner, type);

    private string? IdOf(JsonObject thing) => thing["@id"] is JsonValue value && value.ToString() is { Length: > 0 } id ? document.UrlOf(id) ?? id : null;
}
