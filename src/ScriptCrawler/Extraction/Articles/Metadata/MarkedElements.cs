using System.Buffers;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>The elements whose tag or attributes say that they may hold a title, an author or a date. One pass finds them all.</summary>
internal sealed class MarkedElements
{
    /// <summary>Of each kind. A story is not further down than this.</summary>
    private const int MostElements = 500;

    private const string TitleWords = "title titel headline titre titulo heading";
    private const string AuthorWords = "author autor auteur byline by-line writer creator verfasser posted-by postedby";
    private const string DateWords = "date datum fecha publish posted created time";

    private static readonly SearchValues<string> TitleWord = AnyOf(TitleWords);
    private static readonly SearchValues<string> AuthorWord = AnyOf(AuthorWords);
    private static readonly SearchValues<string> DateWord = AnyOf(DateWords);
    private static readonly SearchValues<string> AnyWord = AnyOf($"{TitleWords} {AuthorWords} {DateWords}");

    public MarkedElements(Tree tree)
    {
        var time = NodeKey.Of(NodeKind.Element, tree.Page.Names.Find("time"));
        for (int node = 1, end = tree.End(Tree.Document); node < end; node++)
        {
            if (tree.IsElement(node) && IsSkipped(tree, node))
            {
                node = tree.End(node) - 1;
            }
            else if (tree.IsElement(node))
            {
                AddIf(tree.Key(node) == time, Dates, node);
                AddIf(tree.HtmlTag(node) is >= Tag.H1 and <= Tag.H6, Titles, node);
            }
            else if (tree.Kind(node) == NodeKind.Attribute && IsNaming(tree, node) && tree.Peek(node) is var value && value.ContainsAny(AnyWord))
            {
                AddIf(value.ContainsAny(TitleWord), Titles, tree.Parent(node));
                AddIf(value.ContainsAny(AuthorWord), Authors, tree.Parent(node));
                AddIf(value.ContainsAny(DateWord), Dates, tree.Parent(node));
            }
        }
    }

    public List<int> Titles { get; } = [];

    public List<int> Authors { get; } = [];

    public List<int> Dates { get; } = [];

    /// <summary>All that an element's attributes call it.</summary>
    public static string NamesOf(Tree tree, int element)
    {
        var names = "";
        for (var attribute = element + 1; attribute < tree.ChildrenStart(element); attribute++)
        {
            if (IsNaming(tree, attribute))
            {
                names = string.Concat(names, names == "" ? "" : " ", tree.Peek(attribute));
            }
        }

        return names;
    }

    private static SearchValues<string> AnyOf(string words) => SearchValues.Create(words.Split(' '), StringComparison.OrdinalIgnoreCase);

    // A nav element that was never closed may hold the story.
    private static bool IsSkipped(Tree tree, int element) => tree.Namespace(element) == Tag.Svg || tree.HtmlTag(element) switch
    {
        Tag.Img or Tag.Link or Tag.Script or Tag.Select => true,
        Tag.Nav => !tree.Descendants(element, Tag.H1).Any(),
        _ => false,
    };

    private static bool IsNaming(Tree tree, int attribute) => tree.Name(attribute) is "class" or "id" or "itemprop" or "rel" or "property" or "data-testid";

    private static void AddIf(bool isMarked, List<int> elements, int element)
    {
        if (isMarked && elements.Count < MostElements && (elements.Count == 0 || elements[^1] != element))
        {
            elements.Add(element);
        }
    }
}
