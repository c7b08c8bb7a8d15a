using System.Text.Json.Serialization;
using HtmlAgilityPack;
using ScriptCrawler.Selectors.Agility;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors;

/// <summary>One match: an element, an attribute, a text, or the value that an XPath gave.</summary>
[JsonConverter(typeof(ValueJsonConverter))]
public sealed partial class Selector
{
    private readonly Place place;

    internal Selector(Place place) => this.place = place;

    /// <summary>The match as an HtmlAgilityPack node; for an attribute, its element. Later selectors see the changes made to it.</summary>
    public HtmlNode Node => AgilityPage.NodeAt(place);

    /// <summary>What following this match means: a text's or an attribute's value, or an element's href or src.</summary>
    internal string? Href
    {
        get
        {
            var (tree, node) = Now(onlyInside: true);
            return tree.Kind(node) is NodeKind.Text or NodeKind.Attribute ? tree.StringValue(node) : Attr("href") ?? Attr("src");
        }
    }

    /// <inheritdoc cref="Selection.XPath"/>
    public Selection XPath(string query, object? variables = null) => AsSelection().XPath(query, variables);

    /// <inheritdoc cref="Selection.Css"/>
    public Selection Css(string query) => AsSelection().Css(query);

    /// <summary>A text's or an attribute's decoded value, or an element's outer HTML.</summary>
    public string Get()
    {
        var (tree, node) = Now(onlyInside: true);
        return tree.Kind(node) == NodeKind.Text || tree.IsAttached(node) ? tree.StringValue(node) : MarkupWriter.Write(tree, node);
    }

    /// <summary>A list of one: what <see cref="Get"/> gives.</summary>
    public IReadOnlyList<string> GetAll() => [Get()];

    /// <summary>The visible text: no script or style, blocks set apart, white space collapsed.</summary>
    public string Text()
    {
        var (tree, node) = Now(onlyInside: true);
        return VisibleText.Of(tree, node);
    }

    /// <summary>The decoded value of the element's attribute, or null.</summary>
    public string? Attr(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var (tree, node) = Now(onlyInside: true);
        if (tree.Attribute(node, name) is { } exact)
        {
            return exact;
        }

        for (var attribute = node + 1; attribute < tree.ChildrenStart(node); attribute++)
        {
            if (tree.Name(attribute).Equals(name, tree.Page.IsXml ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase))
            {
                return tree.StringValue(attribute);
            }
        }

        return null;
    }

    /// <inheritdoc cref="Selection.Re"/>
    public IReadOnlyList<string> Re(string pattern) => AsSelection().Re(pattern);

    /// <inheritdoc cref="Selection.ReFirst"/>
    public string? ReFirst(string pattern) => AsSelection().ReFirst(pattern);

    /// <summary>The first element inside this one that matches, or null.</summary>
    public Selector? Find(string? css = null) => Search(css, TreeNavigation.DescendantElements, 1).FirstMatch;

    /// <summary>All the elements inside this one that match.</summary>
    public Selection FindAll(string? css = null) => Search(css, TreeNavigation.DescendantElements);

    /// <summary>The nearest element around this one that matches, or null.</summary>
    public Selector? FindParent(string? css = null) => Search(css, TreeNavigation.AncestorElements, 1).FirstMatch;

    /// <summary>All the elements around this one that match, nearest first.</summary>
    public Selection FindParents(string? css = null) => Search(css, TreeNavigation.AncestorElements);

    /// <summary>The nearest later sibling element that matches, or null.</summary>
    public Selector? FindNextSibling(string? css = null) => Search(css, TreeNavigation.FollowingElements, 1).FirstMatch;

    /// <summary>All the later sibling elements that match.</summary>
    public Selection FindNextSiblings(string? css = null) => Search(css, TreeNavigation.FollowingElements);

    /// <summary>What <c>Get()</c> gives.</summary>
    public override string ToString() => Get();

    internal Place Now(bool onlyInside = false) => place.Now(onlyInside);

    internal void AddMatches(IQuery query, object? variables, List<Selector> matches)
    {
        var start = Now(onlyInside: !query.LooksOutside);
        var (tree, nodes) = query.Run(start, variables);

        // A template's content is no part of the page, but a query that starts from the template is meant for it.
        if (nodes.Count == 0 && start.Tree.ContentOf(start.Node) is var content && content != start.Node)
        {
            (tree, nodes) = query.Run(start with { Node = content }, variables);
        }

        matches.EnsureCapacity(matches.Count + nodes.Count);
        foreach (var node in nodes)
        {
            matches.Add(new Selector(new Place(tree, node)));
        }
    }

    private Selection AsSelection() => new([this], place.Tree.Page.Observer);

    private Selection Search(string? css, Func<Tree, int, IEnumerable<int>> candidates, int most = int.MaxValue)
    {
        var start = Now();
        var (tree, node) = start;
        var query = css is null ? null : CssQuery.Compile(css);
        var found = query is null ? candidates(tree, node) : candidates(tree, node).Where(query.AsFilter(start));
        List<Selector> matches = [.. found.Take(most).Select(element => new Selector(new Place(tree, element)))];
        if (query is not null)
        {
            tree.Page.Observer?.Ran(query, [this], matches.Count);
        }

        return new Selection(matches, tree.Page.Observer);
    }
}
