using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Selecting;

// Selectors that start from a record, or from the page, and are to fit other records and pages too.
internal sealed partial class PathCandidates
{
    private const int MostAnchorsWithin = 8;

    /// <summary>None depends on the elements' own text. The best come first, and the last resort last.</summary>
    /// <param name="scope">The document, or an element around all the elements.</param>
    public List<ElementPath> Within(int scope, int most)
    {
        var depth = levels.TakeWhile(level => !level.Contains(scope)).Count();
        if (depth == 0)
        {
            return [];
        }
        var steps = Enumerable.Range(0, depth).Select(StepsAt).ToList();
        var paths = steps[0].Select(ElementPath.From).Concat(Anchored(steps)).Distinct().OrderBy(path => path.Rank).Take(most);
        var chains = new[] { Chain(depth - 1, exact: false), Chain(depth - 1, exact: true) };
        return scope == Tree.Document ? [.. paths, .. ByChains()] :
        [
            .. paths.Select(path => path with { XPath = $".{path.XPath}" }),
            .. chains.Concat(depth == 1 ? steps[0].Select(ElementPath.From) : [])
                .Select(path => new ElementPath($"> {path.Css}", $".{path.XPath[1..]}", path.Cost + 1)),
        ];
    }

    private static IEnumerable<ElementPath> Anchored(List<List<PathStep>> steps)
    {
        var anchors = steps.Index().Skip(1).Take(MostAnchorsWithin)
            .SelectMany(level => level.Item.Where(way => way.Css is not ("html" or "body" or "*"))
            .Select(way => (Level: level.Index, Way: way)))
            .ToList();
        foreach (var (own, (level, anchor)) in steps[0].SelectMany(own => anchors.Select(anchor => (own, anchor))))
        {
            var outers = anchors.Where(outer => level <= 2 && outer.Level > level && outer.Way.Cost < 5);
            foreach (var around in outers.Select(outer => ElementPath.From(outer.Way).Inside(anchor)).Prepend(ElementPath.From(anchor)))
            {
                yield return around.Inside(own);
                if (level == 1)
                {
                    yield return around.Child(own);
                }
            }
        }
    }

    private List<PathStep> StepsAt(int level)
    {
        var elements = levels[level];
        List<PathStep> steps = [.. ways[level], .. Pinned(level, exact: true)];
        if (level <= LabelLevels)
        {
            steps.AddRange(elements.Take(MostAnchorsWithin).Select(element => OtherSteps(element, ways[level][^1]))
                .Aggregate((common, others) => common.Intersect(others)));
        }
        return steps;
    }

    /// <summary>What names an element when its lasting names do not set it apart.</summary>
    private IEnumerable<PathStep> OtherSteps(int element, PathStep tag)
    {
        var layout = PageLayout.Of(tree);
        if (Label.Of(layout, element) is { } label && IsQuotable(label.Text))
        {
            var (css, test) = ($":contains({SelectorText.CssString(label.Text)})",
                $"[contains(., {SelectorText.XPathString(label.Text)})]");
            yield return label.IsBefore
                ? new($"{PathStep.TagOf(tree, label.Element).Css}{css} + {tag.Css}", $"{tag.XPath}[preceding-sibling::*[1]{test}]", 3)
                : new(tag.Css + css, tag.XPath + test, 4);
        }
        foreach (var name in layout.Classes(element)
            .Where(name => !NameQuality.IsStable(name) && !NameQuality.IsState(name) && IsQuotable(name)))
        {
            yield return new($"{tag.Css}.{SelectorText.CssName(name)}", $"{tag.XPath}[has-class({SelectorText.XPathString(name)})]", 7);
        }
        for (var attribute = element + 1; attribute < tree.ChildrenStart(element); attribute++)
        {
            if (tree.Name(attribute) is var name && name.StartsWith("data-", StringComparison.Ordinal) && SelectorText.CssName(name) == name
                && tree.StringValue(attribute) is var value && NameQuality.IsStable(value) && !value.Any(char.IsDigit))
            {
                yield return new($"{tag.Css}[{name}={SelectorText.CssString(value)}]",
                    $"{tag.XPath}[@{name}={SelectorText.XPathString(value)}]", 6);
            }
        }
        if (layout.Classes(element).Length == 0)
        {
            yield return new($"{tag.Css}:not([class])", $"{tag.XPath}[not(@class)]", 8.5);
        }
        if (tree.Siblings.PositionOf(element, ofType: true, fromEnd: true) == 1)
        {
            yield return new($"{tag.Css}:last-of-type", $"{tag.XPath}[last()]", 11);
        }
    }
}
