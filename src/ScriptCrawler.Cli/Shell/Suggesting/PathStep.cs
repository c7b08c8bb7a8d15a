using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Cli.Shell.Suggesting;

/// <summary>One way to name an element, in both languages.</summary>
/// <param name="Cost">Higher for a way that is more likely to break when the site changes.</param>
internal sealed record PathStep(string Css, string XPath, double Cost)
{
    private const double PositionCost = 8;
    private const int MostClasses = 4;
    private static readonly string[] TellingAttributes = ["itemprop", "data-testid", "data-test", "name", "property", "rel", "role"];

    /// <summary>Whether it says more than the tag.</summary>
    public bool IsNamed { get; private init; }

    public static PathStep TagOf(Tree tree, int element)
    {
        var name = tree.Name(element);
        var isPlain = tree.Page.IsXml || name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_');
        var cost = name switch
        {
            "h1" or "title" or "main" or "article" => 1.5,
            "div" or "span" => 5,
            _ => 3.5,
        };
        return new(SelectorText.CssName(name), isPlain ? name : $"*[name()={SelectorText.XPathString(name)}]", cost);
    }

    /// <summary>The sturdy ways that fit all the elements, best first. The elements have one tag, or else it is left open.</summary>
    public static List<PathStep> CommonTo(Tree tree, IEnumerable<int> elements)
    {
        var all = elements.ToList();
        var tag = all.Select(tree.Name).Distinct().Count() == 1 ? TagOf(tree, all[0]) : new PathStep("*", "*", PositionCost);
        var named = all.Select(element => NamedWays(tree, element, tag)).Aggregate((common, ways) => common.Intersect(ways));
        return [.. named.OrderBy(step => step.Cost).Take(MostClasses), tag];
    }

    /// <summary>The element by its place among its siblings of the same tag. A later place is likelier to shift.</summary>
    public static PathStep PositionOf(Tree tree, int element)
    {
        var position = tree.ChildElements(tree.Parent(element)).TakeWhile(sibling => sibling != element).Count(sibling => tree.Name(sibling) == tree.Name(element)) + 1;
        var tag = TagOf(tree, element);
        return new($"{tag.Css}:nth-of-type({position})", $"{tag.XPath}[{position}]", PositionCost + (position / 3.0));
    }

    /// <summary>Whether this way names none of the element's siblings too.</summary>
    public bool SetsApart(Tree tree, int element) => !tree.ChildElements(tree.Parent(element))
        .Any(sibling => sibling != element && tree.Name(sibling) == tree.Name(element) && (!IsNamed || NamedWays(tree, sibling, TagOf(tree, sibling)).Contains(this)));

    private static IEnumerable<PathStep> NamedWays(Tree tree, int element, PathStep tag)
    {
        var cssTag = tag.Css == "*" ? "" : tag.Css;
        if (tree.Attribute(element, "id") is { } id && NameQuality.IsStableId(id))
        {
            yield return Named($"#{SelectorText.CssName(id)}", $"@id={SelectorText.XPathString(id)}", 1);
        }
        foreach (var attribute in TellingAttributes)
        {
            if (tree.Attribute(element, attribute) is { } value && NameQuality.IsStable(value))
            {
                yield return Named($"{cssTag}[{attribute}={SelectorText.CssString(value)}]", $"@{attribute}={SelectorText.XPathString(value)}", 2);
            }
        }
        foreach (var name in AsciiSpace.Words(tree.Attribute(element, "class") ?? "").Where(NameQuality.IsStable))
        {
            yield return Named($"{cssTag}.{SelectorText.CssName(name)}", $"has-class({SelectorText.XPathString(name)})", NameQuality.IsStyling(name) ? 5.5 : 2);
        }

        PathStep Named(string css, string condition, double cost) => new(css, $"{tag.XPath}[{condition}]", cost) { IsNamed = true };
    }
}
