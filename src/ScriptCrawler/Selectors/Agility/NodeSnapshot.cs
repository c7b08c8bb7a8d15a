using System.Runtime.InteropServices;
using HtmlAgilityPack;

namespace ScriptCrawler.Selectors.Agility;

/// <summary>
/// Finds the edits that HtmlAgilityPack does not mark as changes: those made directly to <c>ChildNodes</c>, to a text's
/// <c>InnerHtml</c> or to a comment, and the clearing of <c>Attributes</c>.
/// </summary>
internal sealed class NodeSnapshot
{
    // In document order, so that a node and its descendants are one range.
    private readonly List<Entry> entries = [];
    private readonly Dictionary<HtmlNode, (int Start, int End)> ranges = [];

    public NodeSnapshot(HtmlNode root)
    {
        var pending = new Stack<(HtmlNode Node, int Start)>([(root, -1)]);
        while (pending.TryPop(out var next))
        {
            var node = next.Node;
            if (next.Start >= 0)
            {
                ranges[node] = (next.Start, entries.Count);
                continue;
            }

            if (node is HtmlTextNode text)
            {
                // Otherwise each comparison would cut the text out of the page again.
                text.InnerHtml = text.Text;
            }

            HtmlNode[] children = node.HasChildNodes ? [.. node.ChildNodes] : [];
            pending.Push((node, entries.Count));
            entries.Add(new Entry(node, TextOf(node), AttributeCount(node), children));
            for (var index = children.Length - 1; index >= 0; index--)
            {
                pending.Push((children[index], -1));
            }
        }
    }

    public int Count => entries.Count;

    /// <summary>Whether the node or anything inside it has had such an edit. False for a node that is not in the snapshot.</summary>
    public bool HasEditIn(HtmlNode node)
    {
        var (start, end) = ranges.GetValueOrDefault(node);
        foreach (ref readonly var entry in CollectionsMarshal.AsSpan(entries)[start..end])
        {
            if (TextOf(entry.Node) != entry.Text || AttributeCount(entry.Node) != entry.Attributes || !HasChildren(entry.Node, entry.Children))
            {
                return true;
            }
        }

        return false;
    }

    private static string? TextOf(HtmlNode node) => node.NodeType is HtmlNodeType.Text or HtmlNodeType.Comment ? node.InnerHtml : null;

    private static int AttributeCount(HtmlNode node) => node.HasAttributes ? node.Attributes.Count : 0;

    private static bool HasChildren(HtmlNode node, HtmlNode[] children)
    {
        var isSame = children.Length == (node.HasChildNodes ? node.ChildNodes.Count : 0);
        for (var index = 0; isSame && index < children.Length; index++)
        {
            isSame = node.ChildNodes[index] == children[index];
        }

        return isSame;
    }

    private readonly record struct Entry(HtmlNode Node, string? Text, int Attributes, HtmlNode[] Children);
}
