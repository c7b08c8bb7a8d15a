using System.Text.Json.Nodes;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>Reads the things that a page marks up with attributes, in JSON-LD's shape.</summary>
internal sealed class MarkupReader(MarkupSyntax syntax, SizeBudget budget)
{
    // A thing nested more deeply, as happens after unclosed tags, is listed by itself. Each can then be emitted.
    private const int MaxNesting = 20;

    private readonly Tree tree = syntax.Tree;
    private readonly HashSet<int> done = [];
    private readonly Stack<int> open = new();

    private Dictionary<string, int> ElementsById => field ??= tree.DescendantElements(Tree.Document)
        .Select(element => (Id: tree.Attribute(element, "id"), Element: element)).Where(found => found.Id is not null)
        .DistinctBy(found => found.Id).ToDictionary(found => found.Id!, found => found.Element);

    /// <summary>The things that are no property of another, in the page's order.</summary>
    public IEnumerable<JsonObject> Read()
    {
        // One that says it is a property may belong to nothing, which is known only once the others have been read.
        var things = new SortedDictionary<int, JsonObject>();
        foreach (var element in tree.DescendantElements(Tree.Document).Where(syntax.IsThing).OrderBy(syntax.IsProperty))
        {
            if (!done.Contains(element))
            {
                things[element] = ReadThing(element);
            }
        }

        return things.Values;
    }

    private JsonObject ReadThing(int element)
    {
        var thing = syntax.Begin(element, isNested: open.Count > 0);
        budget.Spend(thing.Sum(field => SizeBudget.ValueSize + Vocabulary.Texts(field.Value).Sum(text => text.Length + 1)) + SizeBudget.ValueSize);
        done.Add(element);
        open.Push(element);
        var texts = new HashSet<(string Name, string Text)>();
        foreach (var property in PropertiesOf(element))
        {
            var text = syntax.IsThing(property) ? null : syntax.ValueOf(property);
            budget.Spend(text is null ? 0 : tree.End(property) - property);
            foreach (var name in syntax.PropertyNames(property))
            {
                budget.Spend(SizeBudget.ValueSize + name.Length + (text?.Length ?? 0));
                if (text is null ? open.Count < MaxNesting && !open.Contains(property) : text.Length > 0 && texts.Add((name, text)))
                {
                    Add(thing, name, text ?? (JsonNode)ReadThing(property));
                }
            }
        }

        open.Pop();
        return thing;
    }

    private SortedSet<int> PropertiesOf(int thing)
    {
        var properties = new SortedSet<int>();
        Collect(tree.ChildrenStart(thing), tree.End(thing), properties);
        foreach (var id in syntax.References(thing))
        {
            budget.Spend(id.Length);
            if (ElementsById.TryGetValue(id, out var element))
            {
                Collect(element, tree.End(element), properties);
            }
        }

        return properties;
    }

    private void Collect(int start, int end, SortedSet<int> properties)
    {
        for (var node = start; node < end; node = tree.IsElement(node) && syntax.IsThing(node) ? tree.End(node) : node + 1)
        {
            budget.Spend(1);
            if (tree.IsElement(node) && syntax.IsProperty(node))
            {
                properties.Add(node);
            }
        }
    }

    private static void Add(JsonObject thing, string name, JsonNode value)
    {
        switch (thing[name])
        {
            case JsonArray values:
                values.Add(value);
                break;
            case { } first:
                thing[name] = null;
                thing[name] = new JsonArray(first, value);
                break;
            default:
                thing[name] = value;
                break;
        }
    }
}
