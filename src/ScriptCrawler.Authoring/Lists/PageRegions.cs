using System.Collections.Frozen;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Judges by its surroundings how likely an element is to be what the page is about.</summary>
internal sealed class PageRegions(PageLayout layout)
{
    public const double Sidebar = 0.2;

    private static readonly FrozenDictionary<string, double> Hints = new (double Weight, string Words)[]
    {
        (0.1, "nav navbar navigation navi gnb menu menus submenu mega megamenu dropdown breadcrumb breadcrumbs footer pagination pager paging share social"),
        (Sidebar, "sidebar aside related recommended recommendations popular trending viewed upsells ticker breaking modal popup cookie calendar tagcloud"),
        (0.25, "side widget filter filters facet facets refinements carousel slider slides slideshow flexslider swiper slick"),
        (0.4, "header masthead banner promo featured recent comments commentlist ranking tabs"),
    }.SelectMany(hint => hint.Words.Split(' ').Select(word => KeyValuePair.Create(word, hint.Weight))).ToFrozenDictionary();

    private readonly Tree tree = layout.Tree;
    private readonly Dictionary<int, double> weights = new() { [Tree.None] = 1 };

    /// <summary>1 in the page's content; much less in a menu, a sidebar or something hidden.</summary>
    public double Weight(int element)
    {
        var unknown = new Stack<int>();
        for (; !weights.ContainsKey(element); element = tree.ParentElement(element))
        {
            unknown.Push(element);
        }
        var weight = weights[element];
        while (unknown.TryPop(out var inner))
        {
            weights[inner] = weight = IsMain(inner) ? 1 : Math.Min(weight, OwnWeight(inner));
        }
        return weight;
    }

    private bool IsMain(int element) => tree.HtmlTag(element) == Tag.Main || tree.Attribute(element, "role") == "main";

    private double OwnWeight(int element)
    {
        if (tree.HtmlTag(element) is Tag.Html or Tag.Body)
        {
            return 1;
        }
        var byTag = (tree.HtmlTag(element), tree.Attribute(element, "role")) switch
        {
            (Tag.Nav or Tag.Footer or Tag.Menu or Tag.Dialog, _) or (_, "navigation" or "contentinfo" or "menu" or "menubar" or "dialog") => 0.1,
            (Tag.Aside or Tag.Header, _) or (_, "complementary" or "banner") => Sidebar,
            _ => layout.IsStyledAway(element) ? 0.3 : 1,
        };

        // A wrapper such as "content with-sidebar" tells of the layout, not of itself.
        var byName = layout.NameWords(element).Select(word => Hints.GetValueOrDefault(word, 1)).DefaultIfEmpty(1).Min();
        return Math.Min(byTag, byName < 1 && WrapsContent(element) ? 1 : byName);
    }

    private bool WrapsContent(int element) =>
        layout.TextLength(element) > 0.8 * layout.TextLength(Tree.Document)
        || layout.NameWords(element).Any(word => word is "has" or "with" or "no" or "hentry")
        || (layout.TextLength(element) > 0.25 * layout.TextLength(Tree.Document) && tree.Descendants(element, Tag.H1).Any());
}
