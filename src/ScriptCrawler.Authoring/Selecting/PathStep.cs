using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Selecting;

/// <summary>One way to name an element, in both languages.</summary>
/// <param name="Cost">Higher for a way that is more likely to break when the site changes.</param>
internal sealed record PathStep(string Css, string XPath, double Cost)
{
    private const double PositionCost = 8;
    private const int MostClasses = 4;

    /// <summary>Those that name an element, besides its id and classes.</summary>
    public static IReadOnlyList<string> TellingAttributes { get; } =
        ["itemprop", "data-testid", "data-test", "data-hook", "data-qa", "name", "property", "rel", "role"];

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
    public static List<PathStep> CommonTo(IReadOnlyList<Place> elements)
    {
        var tag = elements.DistinctBy(place => place.Tree.Name(place.Node)).Count() == 1 ? TagOf(elements[0].Tree, elements[0].Node) : new PathStep("*", "*", PositionCost);
        var named = NamedWays(elements[0].Tree, elements[0].Node, tag).Distinct().ToList();
        foreach (var (tree, element) in elements.Skip(1).TakeWhile(_ => named.Count > 0))
        {
            named = [.. named.Intersect(NamedWays(tree, element, tag))];
        }
        return [.. named.OrderBy(step => step.Cost).Take(MostClasses), tag];
    }

    /// <summary>The element by its place among its siblings of the same tag. A later place is likelier to shift.</summary>
    public static PathStep PositionOf(Tree tree, int element)
    {
        var position = tree.Siblings.PositionOf(element, ofType: true, fromEnd: false);
        var tag = TagOf(tree, element);
        return new($"{tag.Css}:nth-of-type({position})", $"{tag.XPath}[{position}]", PositionCost + (position / 3.0));
    }

    /// <summary>Whether this way names none of the element's siblings too.</summary>
    public bool SetsApart(Tree tree, int element) => !tree.ChildElements(tree.Parent(element))
        .Any(sibling => sibling != element && tree.Name(sibling) == tree.Name(element) && (!IsNamed || NamedWays(tree, sibling, TagOf(tree, sibling)).Contains(this)));

    private static IEnumerable<PathStep> NamedWays(Tree tree, int element, PathStep tag)
    {
        var cssTag = tag.Css == "*" ? "" : tag.Css;
        if (tree.Attribute(element, "id") is { } id && NameQuality.IsStableId(id) && !PageName.Of(tree).IsIn(id))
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
        foreach (var name in AsciiSpace.Words(tree.Attribute(element, "class") ?? ""))
        {
            if (NameQuality.IsStable(name))
            {
                yield return Named($"{cssTag}.{SelectorText.CssName(name)}", $"has-class({SelectorText.XPathString(name)})", NameQuality.IsStyling(name) ? 5.5 : 2);
            }
            else if (NameQuality.StemOf(name) is { } stem)
            {
                yield return Named($"{cssTag}[class*={SelectorText.CssString(stem)}]", $"contains(@class, {SelectorText.XPathString(stem)})", 3);
            }
        }

        PathStep Named(string css, string condition, double cost) => new(css, $"{tag.XPath}[{condition}]", cost) { IsNamed = true };
    }
}
