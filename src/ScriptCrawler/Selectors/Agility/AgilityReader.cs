using HtmlAgilityPack;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Agility;

/// <summary>Makes a tree of HtmlAgilityPack nodes as they are now.</summary>
internal static class AgilityReader
{
    /// <summary>The tree, and the node for each of its numbers. Unless <paramref name="top"/> is a document, it becomes node 1.</summary>
    public static (Tree Tree, HtmlNode[] Nodes) Read(HtmlNode top, PageContext page)
    {
        using var draft = new TreeDraft(page, []);
        var drafted = new List<(HtmlNode Node, int Draft)>();
        var pending = new Queue<(HtmlNode Node, int Parent)>([(top, TreeDraft.Document)]);
        while (pending.TryDequeue(out var next))
        {
            var node = next.Node.NodeType == HtmlNodeType.Document ? next.Parent : Add(next.Node, next.Parent, draft);
            if (node != Tree.None && next.Node.HasChildNodes)
            {
                foreach (var child in next.Node.ChildNodes)
                {
                    pending.Enqueue((child, node));
                }
            }

            if (node > TreeDraft.Document)
            {
                drafted.Add((next.Node, node));
            }
        }

        var tree = TreeFreezer.Freeze(draft, joinsTexts: false);
        var nodes = new HtmlNode[tree.Count];
        nodes[Tree.Document] = top;
        foreach (var (node, number) in drafted)
        {
            var frozen = draft[number].Frozen;
            nodes.AsSpan(frozen..tree.ChildrenStart(frozen)).Fill(node);
            nodes[tree.ContentOf(frozen)] = node;
        }

        return (tree, nodes);
    }

    private static int Add(HtmlNode node, int parent, TreeDraft draft)
    {
        var added = node switch
        {
            HtmlTextNode { Text.Length: > 0 } text => Leaf(NodeKey.OfText(Escaping.Raw), text.Text, EscapingIn(text.ParentNode, draft.Page), draft),
            HtmlCommentNode { OuterHtml: ['<', '!', '-', '-', .. var comment, '-', '-', '>'] } => Leaf(NodeKey.Of(NodeKind.Comment), comment, Escaping.Raw, draft),
            { NodeType: HtmlNodeType.Element, Name: [not '?', ..] } => Element(node, draft),
            _ => Tree.None,
        };
        if (added != Tree.None)
        {
            draft.Append(parent, added);
        }

        return added;
    }

    private static int Leaf(int key, string written, Escaping escaping, TreeDraft draft) =>
        draft.CreateLeaf(key, draft.Values.Add(TextDecoder.Decode(written, escaping).ToString()));

    private static int Element(HtmlNode element, TreeDraft draft)
    {
        var page = draft.Page;
        var mark = draft.AttributeMark;
        if (element.HasAttributes)
        {
            foreach (var attribute in element.Attributes.DistinctBy(attribute => attribute.Name))
            {
                var kind = page.IsXml && attribute.Name.Split(':')[0] == "xmlns" ? NodeKind.Namespace : NodeKind.Attribute;
                var value = TextDecoder.Decode(attribute.Value ?? "", Escaping.Attribute).ToString();
                draft.AddAttribute(NodeKey.Of(kind, page.Names.Add(attribute.Name)), draft.Values.Add(value));
            }
        }

        return draft.CreateElement(page.Names.Add(element.Name), NamespaceOf(element, page), mark);
    }

    private static Tag NamespaceOf(HtmlNode element, PageContext page) =>
        element is NamespacedElement mirrored ? mirrored.Namespace : page.IsXml ? Tag.None : Tag.Html;

    private static Escaping EscapingIn(HtmlNode? parent, PageContext page) =>
        parent is not null && !page.IsXml && NamespaceOf(parent, page) == Tag.Html && ((Tag)KnownNames.Find(parent.Name)).Is(TagTraits.RawText)
            ? Escaping.Raw
            : Escaping.Data;
}
