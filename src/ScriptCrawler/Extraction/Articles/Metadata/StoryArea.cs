using System.Buffers;
using System.Text.RegularExpressions;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>Tells the story's own byline and date from those of comments and teasers, by where they are from its headline.</summary>
internal sealed partial class StoryArea(Tree tree, int? headline)
{
    private const int LinesAfter = 12;
    private const int LinesBefore = 3;
    private const int NodesBefore = 80;
    private const int MostLines = 300;
    private const int MostAncestors = 30;

    /// <summary>A quick test that spares most names the pattern.</summary>
    private static readonly SearchValues<string> AsideWords = SearchValues.Create(
        "comment kommentar related sidebar recommend popular widget nav menu prev next footer caption cookie".Split(' '), StringComparison.OrdinalIgnoreCase);

    private readonly Dictionary<int, bool> asides = [];
    private List<(int Node, string Text)>? lines;

    /// <summary>The lines under the headline, and the few over it, nearest first.</summary>
    public IReadOnlyList<(int Node, string Text)> NearbyLines => field ??= headline is not { } node ? [] :
    [
        .. TextLines.Between(tree, tree.End(node), tree.End(Tree.Document)).Take(LinesAfter).Select((line, index) => (line, Distance: index))
            .Concat(TextLines.Between(tree, Math.Max(1, node - NodesBefore), node).Reverse().Take(LinesBefore).Select((line, index) => (line, Distance: (index * 3) + 1)))
            .OrderBy(near => near.Distance).Select(near => near.line).Where(line => !IsAside(line.Node)),
    ];

    /// <summary>The lines from the headline on, outside comments and sidebars.</summary>
    public IEnumerable<(int Node, string Text)> Lines(Func<string, bool> isWanted) =>
        (lines ??= [.. TextLines.Between(tree, headline ?? 1, tree.End(Tree.Document)).Take(MostLines)]).Where(line => isWanted(line.Text) && !IsAside(line.Node));

    /// <summary>Those outside comments and sidebars, nearest to the headline first. What comes before it counts as further off.</summary>
    public IEnumerable<int> Nearest(IEnumerable<int> elements) =>
        elements.OrderBy(element => element >= headline ? element - headline.Value : 4L * Math.Abs((headline ?? 0) - element)).Where(element => !IsAside(element));

    /// <summary>Whether the element lies among the <see cref="NearbyLines"/>. With no headline, all do.</summary>
    public bool IsNearby(int element) =>
        headline is null || ((tree.End(element) > headline || NearbyLines.Any(line => line.Node < tree.End(element)))
            && (element <= tree.End(headline.Value) || NearbyLines.Any(line => line.Node >= element)));

    private static bool IsAsideName(ReadOnlySpan<char> names)
    {
        foreach (var range in names.Split(' '))
        {
            var name = names[range];
            if (name.ContainsAny(AsideWords) && AsideName().IsMatch(name) && !LayoutName().IsMatch(name))
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"comment(?!ary)|kommentar|related|sidebar|recommend|popular|(?<![a-z])(widget|nav|navigation|menu|prev|previous|next)(?![a-z])|^(site-?)?footer|caption|cookie",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex AsideName();

    [GeneratedRegex("^elementor-widget|(has|with|no)-sidebar", RegexOptions.ExplicitCapture)]
    private static partial Regex LayoutName();

    // What also holds the headline is layout, whatever it is called.
    private bool IsAside(int node)
    {
        for (var depth = 0; depth < MostAncestors && node > Tree.Document && !(node <= headline && headline < tree.End(node)) && tree.HtmlTag(node) != Tag.Body; depth++)
        {
            if (tree.IsElement(node) && IsAsideItself(node))
            {
                return true;
            }

            node = tree.Parent(node);
        }

        return false;
    }

    private bool IsAsideItself(int element)
    {
        if (!asides.TryGetValue(element, out var isAside))
        {
            var isLayout = headline is null && tree.End(element) - element > tree.Count / 3;
            var names = MarkedElements.NamesOf(tree, element);

            // A story's own lead is called a teaser too, but it links nowhere.
            var isTeaser = names.Contains("teaser", StringComparison.OrdinalIgnoreCase) && tree.Descendants(element, Tag.A).Any();
            asides[element] = isAside = !isLayout && (isTeaser || tree.HtmlTag(element) is Tag.Nav or Tag.Aside or Tag.Figcaption || IsAsideName(names));
        }

        return isAside;
    }
}
