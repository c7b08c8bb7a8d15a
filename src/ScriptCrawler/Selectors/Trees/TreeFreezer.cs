using System.Text;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>Lays a draft's nodes out in document order. The content of each template follows, as a document of its own.</summary>
internal sealed class TreeFreezer
{
    private readonly TreeDraft draft;
    private readonly bool joinsTexts;
    private readonly int[] keys;
    private readonly TreeNode[] nodes;
    private readonly List<(int Draft, int Frozen, int Depth)> templates = [];
    private int count;

    private TreeFreezer(TreeDraft draft, bool joinsTexts)
    {
        this.draft = draft;
        this.joinsTexts = joinsTexts;
        keys = GC.AllocateUninitializedArray<int>(draft.Size);
        nodes = GC.AllocateUninitializedArray<TreeNode>(draft.Size);
    }

    public static Tree Freeze(TreeDraft draft, bool joinsTexts = true) => new TreeFreezer(draft, joinsTexts).Run();

    private Tree Run()
    {
        Dictionary<int, int>? contents = null;
        CopyDocument(TreeDraft.Document, Tree.None, 0);
        for (var i = 0; i < templates.Count; i++)
        {
            var (draft, frozen, depth) = templates[i];
            (contents ??= []).Add(frozen, count);
            CopyDocument(draft, frozen, depth);
        }

        return new Tree(draft.Page, draft.Values, keys, nodes, count, contents);
    }

    private void CopyDocument(int top, int template, int depth)
    {
        var root = Add(NodeKey.Of(NodeKind.Document), Tree.None, new Slice(template, 0));
        var (draftParent, parent) = (top, root);
        var node = draft[top].FirstChild;
        while (node != 0 || parent != root)
        {
            if (node == 0)
            {
                nodes[parent].End = count;
                (node, draftParent, parent) = (draft[draftParent].Next, draft[draftParent].Parent, nodes[parent].Parent);
                depth--;
                continue;
            }

            ref var current = ref draft[node];
            current.Frozen = count;
            if (NodeKey.Kind(current.Key) != NodeKind.Element)
            {
                node = CopyLeaf(node, parent);
                continue;
            }

            if (++depth > PageLimits.MaxDepth)
            {
                throw PageLimits.TooDeep(PageLimits.MaxDepth);
            }

            (draftParent, parent) = (node, CopyElement(node, parent));
            node = current.FirstChild;
            if (NodeKey.Name(current.Key) == (int)Tag.Template && HidesContent(draftParent))
            {
                templates.Add((draftParent, parent, depth));
                node = 0;
            }
        }

        nodes[root].End = count;
    }

    private int CopyElement(int node, int parent)
    {
        ref var element = ref draft[node];
        var frozen = Add(element.Key, parent, new Slice((int)element.Namespace, element.Value.Length));
        foreach (var attribute in draft.AttributesOf(node))
        {
            Add(attribute.Key, frozen, attribute.Value);
        }

        return frozen;
    }

    /// <summary>Copies a leaf, joined with the texts that follow it, and gives the next node.</summary>
    private int CopyLeaf(int node, int parent)
    {
        ref var leaf = ref draft[node];
        if (!joinsTexts || !IsText(node) || !IsText(leaf.Next))
        {
            Add(leaf.Key, parent, leaf.Value);
            return leaf.Next;
        }

        var joined = new StringBuilder();
        for (; IsText(node); node = draft[node].Next)
        {
            joined.Append(draft.Values.Peek(draft[node].Value, NodeKey.EscapingOf(draft[node].Key)));
        }

        Add(leaf.Key, parent, draft.Values.Add(joined.ToString()));
        return node;
    }

    private bool IsText(int node) => NodeKey.Kind(draft[node].Key) == NodeKind.Text;

    // A declarative shadow root is a template that the browser shows.
    private bool HidesContent(int template)
    {
        var shadowRootMode = NodeKey.Of(NodeKind.Attribute, draft.Page.Names.Find("shadowrootmode"));
        foreach (var attribute in draft.AttributesOf(template))
        {
            if (attribute.Key == shadowRootMode)
            {
                return false;
            }
        }

        return draft[template].Namespace == Tag.Html;
    }

    private int Add(int key, int parent, Slice value)
    {
        keys[count] = key;
        nodes[count] = new TreeNode(parent, count + 1, value);
        return count++;
    }
}
