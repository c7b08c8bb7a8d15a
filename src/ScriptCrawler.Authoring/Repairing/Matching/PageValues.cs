using System.Runtime.CompilerServices;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>The texts and names of a page's nodes, each worked out once.</summary>
internal sealed class PageValues
{
    private static readonly ConditionalWeakTable<Tree, PageValues> Known = [];
    private readonly Tree tree;
    private readonly string?[] texts;
    private readonly string?[] leaves;
    private readonly Dictionary<int, string[]> words = [];
    private readonly Dictionary<int, string?> roles = [];
    private readonly Dictionary<string, int[]> shapes = [];
    private readonly Dictionary<string, string> patterns = [];

    private PageValues(Tree tree)
    {
        (this.tree, texts, leaves) = (tree, new string?[tree.Count], new string?[tree.Count]);
        for (var node = 1; node < tree.Count; node++)
        {
            var isLeaf = tree.Kind(node) == NodeKind.Text
                ? tree.HtmlTag(tree.Parent(node)) is not (Tag.Script or Tag.Style or Tag.Noscript)
                : tree.IsAttached(node) && tree.Name(node) is "href" or "src" or "data-src" or "content" or "datetime" or "name";
            leaves[node] = isLeaf && TextOf(node) is { Length: > 0 } text ? text : null;
        }
    }

    /// <summary>The words of all its elements' names.</summary>
    public HashSet<string> NameWords => field ??= [.. tree.DescendantElements(Tree.Document).SelectMany(WordsOf)];

    /// <summary>The elements that have each name, as a class or as the whole of an attribute.</summary>
    public ILookup<string, int> Named => field ??= tree.DescendantElements(Tree.Document)
        .SelectMany(element => NamesOf(element).Distinct().Select(name => (name, element)))
        .ToLookup(pair => pair.name, pair => pair.element);

    public static PageValues Of(Tree tree) => Known.GetValue(tree, _ => new PageValues(tree));

    public string TextOf(int node) => texts[node] ??= VisibleText.Of(tree, node).Squish();

    /// <summary>The words of an element's names.</summary>
    public string[] WordsOf(int element) => Once(words, element, _ => [.. NamesOf(element).SelectMany(Words.Of).Distinct()]);

    /// <summary>What an element's names call it, such as a price.</summary>
    public string? RoleOf(int element) => Once(roles, element, _ => Meanings.RoleOf([.. NamesOf(element)]));

    public int[] ShapesOf(string value) => Once(shapes, value, _ => Features.Of(ValueShapes.Of(value)));

    public string PatternOf(string value) => Once(patterns, value, ValueShapes.Pattern);

    /// <summary>The pieces of text in a node, and the attributes that say something, such as links.</summary>
    public IEnumerable<string> LeavesOf(int node) => new ArraySegment<string?>(leaves, node, tree.End(node) - node).OfType<string>();

    /// <summary>The nearest text before a node, or after it.</summary>
    public string TextBeside(int node, bool after)
    {
        for (var other = after ? tree.End(node) : node - 1; other > 0 && other < tree.Count; other += after ? 1 : -1)
        {
            if (tree.Kind(other) == NodeKind.Text && leaves[other] is { } text)
            {
                return text;
            }
        }
        return "";
    }

    public IEnumerable<string> NamesOf(int element)
    {
        for (var attribute = element + 1; attribute < tree.ChildrenStart(element); attribute++)
        {
            var name = tree.Name(attribute);
            if (name is "class" or "id" or "data-field" || PathStep.TellingAttributes.Contains(name))
            {
                var value = tree.StringValue(attribute);
                foreach (var word in name == "class" ? AsciiSpace.Words(value).Append(value) : [value])
                {
                    yield return word;
                }
            }
        }
    }

    private static TValue Once<TKey, TValue>(Dictionary<TKey, TValue> known, TKey key, Func<TKey, TValue> work)
        where TKey : notnull => known.TryGetValue(key, out var value) ? value : known[key] = work(key);
}
