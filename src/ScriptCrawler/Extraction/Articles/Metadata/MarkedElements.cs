using System.Buffers;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>The elements whose tag or attributes say that they may hold a title, an author or a date. One pass finds them all.</summary>
internal sealed class MarkedElements
{
    /// <summary>Of each kind. A story is not further down than this.</summary>
    private const int MostElements = 500;

    private static readonly string[] TitleWords = ["title", "titel", "headline", "titre", "titulo", "heading"];
    private static readonly string[] AuthorWords = ["author", "autor", "auteur", "byline", "by-line", "writer", "creator", "verfasser", "posted-by", "postedby"];
    private static readonly string[] DateWords = ["date", "datum", "fecha", "publish", "posted", "created", "time"];
    private static readonly SearchValues<string> AnyWord = SearchValues.Create([.. TitleWords, .. AuthorWords, .. DateWords], StringComparison.OrdinalIgnoreCase);

    public MarkedElements(Tree tree)
    {
        int KeyOf(NodeKind kind, string name) => NodeKey.Of(kind, tree.Page.Names.Find(name));
        var time = KeyOf(NodeKind.Element, "time");
        int[] naming = [.. NamingAttributes.Select(name => KeyOf(NodeKind.Attribute, name))];
        for (var node = 1; node < tree.End(Tree.Document); node++)
        {
            var key = tree.Key(node);
            if (key == time)
            {
                Add(Dates, node);
            }
            else if (tree.HtmlTag(node) is >= Tag.H1 and <= Tag.H6)
            {
                Add(Titles, node);
            }
            else if (naming.AsSpan().Contains(key) && tree.Peek(node) is var value && value.ContainsAny(AnyWord))
            {
                AddIfNamed(Titles, tree.Parent(node), value, TitleWords);
                AddIfNamed(Authors, tree.Parent(node), value, AuthorWords);
                AddIfNamed(Dates, tree.Parent(node), value, DateWords);
            }
        }
    }

    public List<int> Titles { get; } = [];

    public List<int> Authors { get; } = [];

    public List<int> Dates { get; } = [];

    private static string[] NamingAttributes { get; } = ["class", "id", "itemprop", "rel", "property", "data-testid"];

    /// <summary>All that an element's attributes call it.</summary>
    public static string NamesOf(Tree tree, int element) => string.Join(' ', NamingAttributes.Select(name => tree.Attribute(element, name)).OfType<string>());

    private static void Add(List<int> elements, int element)
    {
        if (elements.Count < MostElements && (elements.Count == 0 || elements[^1] != element))
        {
            elements.Add(element);
        }
    }

    private static void AddIfNamed(List<int> elements, int element, ReadOnlySpan<char> names, string[] words)
    {
        foreach (var word in words)
        {
            if (names.Contains(word, StringComparison.OrdinalIgnoreCase))
            {
                Add(elements, element);
                return;
            }
        }
    }
}
