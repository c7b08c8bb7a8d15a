using HtmlAgilityPack;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Agility;

/// <summary>
/// A page as HtmlAgilityPack nodes. They take ten times the memory of a tree, so they are made only when a script asks
/// for one. From then on they are the source of truth: after a change, selectors run on a new tree read from them.
/// </summary>
internal sealed class AgilityPage
{
    // Comparing the whole page for each of many matches is quadratic, so that stops after this many nodes.
    private const long MaxNodesCompared = 10_000_000;

    private readonly ChangeTrackingRoot root;
    private Mirror whole;
    private NodeSnapshot? snapshot;
    private long nodesCompared;
    private bool hasHadUnmarkedEdit;

    private AgilityPage(Tree tree, HtmlNode[] nodes)
    {
        root = (ChangeTrackingRoot)nodes[Tree.Document];
        root.HasChanged = false;
        whole = new Mirror(this, tree, nodes);
    }

    public static HtmlNode NodeAt(Place place) =>
        (place.Tree.Mirror ?? new AgilityPage(place.Tree, AgilityWriter.Write(place.Tree)).whole).NodeAt(place.Node);

    /// <summary>The tree of the tags as written, by HtmlAgilityPack's own parser.</summary>
    public static Tree Parse(string html, ISelectorObserver? observer)
    {
        var document = new HtmlDocument { OptionMaxNestedChildNodes = PageLimits.MaxDepth, OptionReadEncoding = false };
        try
        {
            ParseDeadline.Load(document, html, PageLimits.UnrepairedMilliseconds(html.Length));
        }
        catch (Exception error) when (error.GetType() == typeof(Exception) && error.Message.Contains("nested tags", StringComparison.Ordinal))
        {
            throw PageLimits.TooDeep(PageLimits.MaxDepth);
        }

        var (tree, nodes) = AgilityReader.Read(new ChangeTrackingRoot(document), new PageContext(isXml: false, observer));
        return new AgilityPage(tree, nodes).whole.Tree;
    }

    private Mirror Read(HtmlNode top)
    {
        var (tree, nodes) = AgilityReader.Read(top, whole.Tree.Page);
        return new Mirror(this, tree, nodes);
    }

    private void FindUnmarkedEdits(HtmlNode node, bool onlyInside)
    {
        if (snapshot is null || root.HasChanged)
        {
            return;
        }

        var comparesPage = !onlyInside && (hasHadUnmarkedEdit || (nodesCompared += snapshot.Count) <= MaxNodesCompared);
        root.HasChanged = snapshot.HasEditIn(comparesPage ? root : node);
        hasHadUnmarkedEdit |= root.HasChanged;
    }

    private Place? Locate(HtmlNode node, bool onlyInside)
    {
        if (root.HasChanged && (node == root || !onlyInside))
        {
            (whole, snapshot) = (Read(root), new NodeSnapshot(root));
            root.HasChanged = false;
        }

        if (!root.HasChanged && whole.Find(node) is { } place)
        {
            return place;
        }

        // Reading only the part in question keeps a loop that edits and reads row after row linear. It also serves removed nodes.
        return Read(onlyInside ? node : node.AncestorsAndSelf().Last()).Find(node);
    }

    private sealed class Mirror : IMirror
    {
        private readonly AgilityPage page;
        private readonly HtmlNode[] nodes;
        private Dictionary<HtmlNode, int>? numbers;

        public Mirror(AgilityPage page, Tree tree, HtmlNode[] nodes)
        {
            (this.page, Tree, this.nodes) = (page, tree, nodes);
            tree.Mirror = this;
        }

        public Tree Tree { get; }

        public HtmlNode NodeAt(int node)
        {
            // No edit can come before the first node is handed out.
            page.snapshot ??= new NodeSnapshot(page.root);
            return nodes[node];
        }

        public Place Locate(int node, bool onlyInside)
        {
            var old = new Place(Tree, node);
            page.FindUnmarkedEdits(nodes[node], onlyInside);
            if ((this == page.whole && !page.root.HasChanged) || page.Locate(nodes[node], onlyInside) is not { } now)
            {
                return old;
            }

            var found = Tree.IsAttached(node) ? now.Tree.FindAttribute(now.Node, Tree.Name(node)) : now.Node;
            return found == Tree.None ? old : now with { Node = found };
        }

        public Place? Find(HtmlNode node)
        {
            if (node.NodeType == HtmlNodeType.Document)
            {
                return new Place(Tree, Tree.Document);
            }

            numbers ??= Enumerable.Range(0, Tree.Count)
                .Where(number => Tree.Kind(number) != NodeKind.Document && !Tree.IsAttached(number))
                .DistinctBy(number => nodes[number])
                .ToDictionary(number => nodes[number]);
            return numbers.TryGetValue(node, out var found) ? new Place(Tree, found) : null;
        }
    }
}
