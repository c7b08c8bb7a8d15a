using System.Text;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>
/// A page's nodes, numbered in document order with each element's attributes straight after it. So comparing positions is
/// comparing numbers, and a node's descendants are one range. A tree never changes.
/// </summary>
internal sealed class Tree(PageContext page, ValueStore values, int[] keys, TreeNode[] nodes, int count, Dictionary<int, int>? contents)
{
    public const int None = -1;
    public const int Document = 0;

    public PageContext Page => page;

    public int Count => count;

    public SiblingIndex Siblings => field ??= new SiblingIndex(this);

    /// <summary>The form of each control that was written between the form's tags but lies outside it, as in old table layouts.</summary>
    public Dictionary<int, int> StrayControls => field ??= [];

    /// <summary>Set once a script has asked for an HtmlAgilityPack node, through which it may change the page.</summary>
    public IMirror? Mirror { get; set; }

    /// <summary>A tree that is one text, node 1: how a string, number or boolean result can be queried further.</summary>
    public static Tree OfText(string text, PageContext page)
    {
        var store = new ValueStore([]);
        TreeNode[] nodes = [new(None, 2, new Slice(None, 0)), new(Document, 2, store.Add(text))];
        return new Tree(page, store, [NodeKey.Of(NodeKind.Document), NodeKey.OfText(Escaping.Raw)], nodes, 2, null);
    }

    public int Key(int node) => keys[node];

    public NodeKind Kind(int node) => NodeKey.Kind(keys[node]);

    public bool IsElement(int node) => Kind(node) == NodeKind.Element;

    public bool IsAttached(int node) => Kind(node) is NodeKind.Attribute or NodeKind.Namespace;

    /// <summary>The name as written, with its prefix; "" for a node that has none.</summary>
    public string Name(int node) => Kind(node) == NodeKind.Text ? "" : page.Names[NodeKey.Name(keys[node])];

    public ReadOnlySpan<char> LocalName(int node)
    {
        var name = Name(node);
        return page.IsXml ? name.AsSpan(name.IndexOf(':') + 1) : name;
    }

    public Tag Namespace(int element) => (Tag)nodes[element].Value.Start;

    public string NamespaceUri(int node)
    {
        if (IsElement(node))
        {
            return page.UriOf(Namespace(node));
        }

        var colon = Name(node).IndexOf(':');
        return colon < 0 ? "" : page.UriOfPrefix(Name(node)[..colon]) ?? "";
    }

    /// <summary>Which HTML element this is; <see cref="Tag.None"/> for any other node.</summary>
    public Tag HtmlTag(int node) => IsElement(node) && Namespace(node) == Tag.Html ? (Tag)NodeKey.Name(keys[node]) : Tag.None;

    public int Parent(int node) => nodes[node].Parent;

    public int End(int node) => nodes[node].End;

    /// <summary>The number after the node's last attribute: that of its first child, if it has one.</summary>
    public int ChildrenStart(int node) => node + 1 + (IsElement(node) ? nodes[node].Value.Length : 0);

    public int FirstChild(int node) => ChildrenStart(node) < End(node) ? ChildrenStart(node) : None;

    public int NextSibling(int node) => Parent(node) != None && !IsAttached(node) && End(node) < End(Parent(node)) ? End(node) : None;

    public int PreviousSibling(int node)
    {
        var parent = Parent(node);
        if (parent == None || node <= ChildrenStart(parent))
        {
            return None;
        }

        var previous = node - 1;
        while (Parent(previous) != parent)
        {
            previous = Parent(previous);
        }

        return previous;
    }

    /// <summary>The document, or the content of a template, that holds the node.</summary>
    public int RootOf(int node)
    {
        if (node < End(Document))
        {
            return Document;
        }

        while (Parent(node) != None)
        {
            node = Parent(node);
        }

        return node;
    }

    /// <summary>The root of a template's content; any other node itself.</summary>
    public int ContentOf(int node) => contents is not null && contents.TryGetValue(node, out var content) ? content : node;

    /// <summary>The parent as the markup was written: for the top of a template's content, the template.</summary>
    public int WrittenParent(int node)
    {
        var parent = Parent(node);
        return parent > Document && Kind(parent) == NodeKind.Document ? nodes[parent].Value.Start : parent;
    }

    /// <summary>The first node with this key from <paramref name="start"/> up to <paramref name="end"/>, or <see cref="None"/>.</summary>
    public int Find(int key, int start, int end)
    {
        var found = keys.AsSpan(start, end - start).IndexOf(key);
        return found < 0 ? None : start + found;
    }

    /// <summary>Where a leaf's value starts in the page's bytes; negative if it was not read from them.</summary>
    public int SourcePosition(int leaf) => nodes[leaf].Value.Start;

    /// <summary>A leaf's text, without allocating a string. It is valid until this thread decodes another value.</summary>
    public ReadOnlySpan<char> Peek(int leaf) => values.Peek(nodes[leaf].Value, NodeKey.EscapingOf(keys[leaf]));

    /// <summary>What XPath calls the string-value: a leaf's text, or all the text inside an element.</summary>
    public string StringValue(int node)
    {
        if (Kind(node) is not (NodeKind.Element or NodeKind.Document))
        {
            return values.GetString(nodes[node].Value, NodeKey.EscapingOf(keys[node]));
        }

        var text = new StringBuilder();
        for (var inner = node + 1; inner < End(node); inner++)
        {
            if (Kind(inner) == NodeKind.Text)
            {
                text.Append(Peek(inner));
            }
        }

        return text.ToString();
    }
}
