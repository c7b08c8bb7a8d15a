using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Links;

/// <summary>
/// Finds a page's links in its tree. They come in the order written, and once each, even where the parser has moved
/// or repeated an element: just as <see cref="LinkScanner"/> finds them.
/// </summary>
internal static class TreeLinks
{
    public static void Find(Place root, LinkQuery query, ILinkReceiver receiver)
    {
        var tree = root.Tree;

        // The receiver may decode other text, which would overwrite the decoder's own buffer.
        var href = new char[256];
        foreach (var element in Elements(root, query))
        {
            foreach (var name in query.Attributes)
            {
                if (name.FindAttribute(tree, element) is not Tree.None and var attribute)
                {
                    var text = query.NeedsText ? VisibleText.Of(tree, element) : "";
                    var noFollow = query.NeedsText && tree.HasWord(element, "rel", "nofollow", StringComparison.OrdinalIgnoreCase);
                    var value = tree.Peek(attribute);
                    receiver.Receive(value.TryCopyTo(href) ? href.AsSpan(0, value.Length) : value.ToString(), text, noFollow, tree.SourcePosition(element + 1));
                }
            }
        }
    }

    /// <summary>The href of the first base element, or null.</summary>
    public static string? BaseHref(Tree tree)
    {
        var bases = tree.Descendants(Tree.Document, Tag.Base).Where(element => tree.HasAttribute(element, "href")).ToList();
        return AsWritten(tree, bases) is [var first, ..] ? tree.Attribute(first, "href") : null;
    }

    private static List<int> Elements(Place root, LinkQuery query)
    {
        var tree = root.Tree;
        var elements = new List<int>();
        var covered = 0;
        foreach (var region in Regions(root, query))
        {
            var start = Math.Max(region, covered);
            covered = Math.Max(covered, tree.End(region));
            foreach (var tag in query.Tags)
            {
                AddMatches(tree, tag, start, covered, elements);
            }
        }

        return AsWritten(tree, elements.InDocumentOrder());
    }

    private static List<int> Regions(Place root, LinkQuery query)
    {
        List<int> regions = query.Regions.Length == 0 ? [root.Node] : [];
        foreach (var region in query.Regions)
        {
            var nodes = region.Run(root, null).Nodes;
            root.Tree.Page.Observer?.Ran(region, [new Selector(root)], nodes.Count);
            root.Tree.Page.Tracer?.GaveRegions(region, root, nodes, takesAll: true);

            // A region that ends in @href means the link that has it.
            regions.AddRange(nodes.Select(node => root.Tree.IsAttached(node) ? root.Tree.Parent(node) : node));
        }

        return regions.InDocumentOrder();
    }

    private static void AddMatches(Tree tree, NameTest tag, int start, int end, List<int> elements)
    {
        var key = tag.KeyIn(tree);
        for (var node = start; node < end; node++)
        {
            if (key is { } named && (node = tree.Find(named, node, end)) == Tree.None)
            {
                return;
            }

            if ((key is not null || tag.Matches(tree, node)) && tree.ChildrenStart(node) > node + 1)
            {
                elements.Add(node);
            }
        }
    }

    // An element is known by where its first attribute was written. Its copies share that place.
    private static List<int> AsWritten(Tree tree, List<int> elements)
    {
        for (var i = 1; i < elements.Count; i++)
        {
            var position = tree.SourcePosition(elements[i] + 1);
            if (position >= 0 && position <= tree.SourcePosition(elements[i - 1] + 1))
            {
                return [.. elements.DistinctBy(element => tree.SourcePosition(element + 1)).OrderBy(element => tree.SourcePosition(element + 1))];
            }
        }

        return elements;
    }
}
