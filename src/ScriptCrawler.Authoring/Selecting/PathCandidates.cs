using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Selecting;

/// <summary>Makes up selectors that may fit some elements. Which of them do is found out by running them.</summary>
internal sealed partial class PathCandidates
{
    private const int MostLevels = 30;
    private const int LabelLevels = 3;
    private const int LongestQuote = 50;
    private const double HeadingCost = 9;
    private const double ContentCost = 20;

    // Such a selector finds only what the user has typed, so on any other page it finds nothing.
    private const double OwnTextCost = 60;
    private readonly Tree tree;

    // Level 0 holds the elements, level 1 their parents, and so on; each element once.
    private readonly List<int[]> levels = [];
    private readonly List<List<PathStep>> ways;

    public PathCandidates(Tree tree, IReadOnlyList<int> elements)
    {
        this.tree = tree;
        for (var level = elements.Distinct().ToArray(); !level.Contains(Tree.None); level = [.. level.Select(tree.ParentElement).Distinct()])
        {
            levels.Add(level);
        }
        ways = levels.ConvertAll(level => PathStep.CommonTo(Array.ConvertAll(level, element => new Place(tree, element))));
    }

    /// <summary>All that is built like the elements and stands in a like place: the list that they are examples of.</summary>
    public ElementPath Kin => Chain(levels.Count - 1, exact: false);

    public IEnumerable<ElementPath> All() => ByNames().Concat(ByLabel()).Concat(ByContent()).Concat(ByChains()).Distinct().OrderBy(path => path.Rank);

    private IEnumerable<ElementPath> ByNames()
    {
        var anchors = Enumerable.Range(1, Math.Min(ways.Count, MostLevels) - 1)
            .SelectMany(level => ways[level].Concat(Pinned(level, exact: false)).Where(way => way.Css is not ("html" or "body" or "*")).Select(way => (Level: level, Way: way)))
            .ToList();
        foreach (var own in ways[0].Concat(Pinned(0, exact: false)))
        {
            yield return ElementPath.From(own);
            foreach (var (level, anchor) in anchors)
            {
                yield return ElementPath.From(anchor).Inside(own);
                if (level == 1)
                {
                    yield return ElementPath.From(anchor).Child(own);
                }
                foreach (var outer in anchors.Where(outer => level <= 2 && outer.Level > level && outer.Way.IsNamed))
                {
                    var around = ElementPath.From(outer.Way).Inside(anchor);
                    yield return level == 1 ? around.Child(own) : around.Inside(own);
                }
            }
        }
    }

    /// <summary>A value beside its label, as in a table of facts, stays there when rows come and go.</summary>
    private IEnumerable<ElementPath> ByLabel()
    {
        for (var level = 0; levels[0].Length == 1 && level < Math.Min(levels.Count, LabelLevels); level++)
        {
            if (tree.PreviousElement(levels[level][0]) is not Tree.None and var label && tree.Name(levels[level][0]) is not ("th" or "dt")
                && LabelCost(label) is { } cost && ByItsText(label) is { } path)
            {
                var inside = level == 0 ? "" : $"//{Best(0).XPath}";
                yield return new ElementPath(null, $"{path}/following-sibling::{ways[level][^1].XPath}[1]{inside}", cost + level);
            }
        }
    }

    /// <summary>A heading such as "Description" is a label too, unless it names the page or links to a record.</summary>
    private double? LabelCost(int label) => VisibleText.Of(tree, label) switch
    {
        var text when tree.Name(label) is "th" or "dt" or "label" || text.EndsWith(':') => 4,
        var text when tree.Name(label) is "h2" or "h3" or "h4" && !PageName.Of(tree).IsIn(text) && !tree.Descendants(label, Tag.A).Any() => HeadingCost,
        _ => null,
    };

    /// <summary>These fit one page only, but they outlast a long chain of positions.</summary>
    private IEnumerable<ElementPath> ByContent()
    {
        if (levels[0] is not [var element])
        {
            yield break;
        }
        if (tree.Attribute(element, "href") is { Length: > 1 } href && IsQuotable(href))
        {
            var tag = ways[0][^1];
            yield return new ElementPath($"{tag.Css}[href={SelectorText.CssString(href)}]", $"//{tag.XPath}[@href={SelectorText.XPathString(href)}]", ContentCost);
        }
        if (ByItsText(element) is { } path)
        {
            yield return new ElementPath(null, path, OwnTextCost);
        }
    }

    private string? ByItsText(int element) => AsciiSpace.Collapse(tree.StringValue(element)) is var text && IsQuotable(text)
        ? $"//{PathStep.TagOf(tree, element).XPath}[normalize-space()={SelectorText.XPathString(text)}]"
        : null;

    private static bool IsQuotable(string text) => text.Length is > 0 and <= LongestQuote && !text.Any(char.IsControl) && TerminalText.Clean(text) == text;

    /// <summary>Positions are counted only below something that has a name: a bare dt[38] is unique by luck.</summary>
    private IEnumerable<ElementPath> ByChains()
    {
        foreach (var top in Enumerable.Range(0, levels.Count).Where(top => top < MostLevels || top == levels.Count - 1))
        {
            yield return Chain(top, exact: false);
            if (top >= levels.Count - 2 || (Best(top).IsNamed && Pinned(top, exact: true).Count == 0))
            {
                yield return Chain(top, exact: true);
            }
        }
    }

    /// <summary>From one level down to the elements, child by child.</summary>
    /// <param name="exact">Gives positions also to the ancestors that all the elements share.</param>
    private ElementPath Chain(int top, bool exact)
    {
        var steps = Enumerable.Range(0, top + 1).Reverse().Select(level => Pinned(level, exact).FirstOrDefault() ?? Best(level)).ToList();
        return steps.Skip(1).Aggregate(ElementPath.From(steps[0]), (path, step) => path.Child(step));
    }

    private PathStep Best(int level) => ways[level].MinBy(way => way.IsNamed ? way.Cost - 2 : way.Cost)!;

    /// <summary>The position that a level's elements share, as the cells of one column do, if their names do not tell them from their siblings.</summary>
    private List<PathStep> Pinned(int level, bool exact)
    {
        var elements = levels[level];
        return (exact || elements.Length > 1) && !Array.TrueForAll(elements, element => Best(level).SetsApart(tree, element))
            && elements.Select(element => PathStep.PositionOf(tree, element)).Distinct().ToList() is [_] shared
            ? shared
            : [];
    }
}
