using System.Text;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>Lays a draft's nodes out in document order. The content of each template follows, as a document of its own.</summary>
internal sealed class TreeFreezer
{
    private readonly TreeDraft _draft;
    private readonly bool _joinsTexts;
    private readonly int[] _keys;
    private readonly TreeNode[] _nodes;
    private readonly List<(int Draft, int Frozen, int Depth)> _templates = [];
    private int _count;

    private TreeFreezer(TreeDraft draft, bool joinsTexts)
    {
        _draft = draft;
        _joinsTexts = joinsTexts;
        _keys = GC.AllocateUninitializedArray<int>(draft.Size);
        _nodes = GC.AllocateUninitializedArray<TreeNode>(draft.Size);
    }

    public static Tree Freeze(TreeDraft draft, bool joinsTexts = true) => new TreeFreezer(draft, joinsTexts).Run();

    private Tree Run()
    {
        Dictionary<int, int>? contents = null;
        CopyDocument(TreeDraft.Document, Tree.None, 0);
        for (var i = 0; i < _templates.Count; i++)
        {
            var (draft, frozen, depth) = _templates[i];
            (contents ??= []).Add(frozen, _count);
            CopyDocument(draft, frozen, depth);
        }

        return new Tree(_draft.Page, _draft.Values, _keys, _nodes, _count, contents);
    }

    private void CopyDocument(int top, int template, int depth)
    {
        var root = Add(NodeKey.Of(NodeKind.Document), Tree.None, new Slice(template, 0));
        var (draftParent, parent) = (top, root);
        var node = _draft[top].FirstChild;
        while (node != 0 || parent != root)
        {
            if (node == 0)
            {
                _nodes[parent].End = _count;
                (node, draftParent, parent) = (_draft[draftParent].Next, _draft[draftParent].Parent, _nodes[parent].Parent);
                depth--;
                continue;
            }

            ref var current = ref _draft[node];
            current.Frozen = _count;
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
                _templates.Add((draftParent, parent, depth));
                node = 0;
            }
        }

        _nodes[root].End = _count;
    }

    private int CopyElement(int node, int parent)
    {
        ref var element = ref _draft[node];
        var frozen = Add(element.Key, parent, new Slice((int)element.Namespace, element.Value.Length));
        foreach (var attribute in _draft.AttributesOf(node))
        {
            Add(attribute.Key, frozen, attribute.Value);
        }

        return frozen;
    }

    /// <summary>Copies a leaf, joined with the texts that follow it, and gives the next node.</summary>
    private int CopyLeaf(int node, int parent)
    {
        ref var leaf = ref _draft[node];
        if (!_joinsTexts || !IsText(node) || !IsText(leaf.Next))
        {
            Add(leaf.Key, parent, leaf.Value);
            return leaf.Next;
        }

        var joined = new StringBuilder();
        for (; IsText(node); node = _draft[node].Next)
        {
            joined.Append(_draft.Values.Peek(_draft[node].Value, NodeKey.EscapingOf(_draft[node].Key)));
        }

        Add(leaf.Key, parent, _draft.Values.Add(joined.ToString()));
        return node;
    }

    private bool IsText(int node) => NodeKey.Kind(_draft[node].Key) == NodeKind.Text;

    // A declarative shadow root is a template that the browser shows.
    private bool HidesContent(int template)
    {
        var shadowRootMode = NodeKey.Of(NodeKind.Attribute, _draft.Page.Names.Find("shadowrootmode"));
        foreach (var attribute in _draft.AttributesOf(template))
        {
            if (attribute.Key == shadowRootMode)
            {
                return false;
            }
        }

        return _draft[template].Namespace == Tag.Html;
    }

    private int Add(int key, int parent, Slice value)
    {
        _keys[_count] = key;
        _nodes[_count] = new TreeNode(parent, _count + 1, value);
        return _count++;
    }
}
