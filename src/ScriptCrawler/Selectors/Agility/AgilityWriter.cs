using System.Text;
using HtmlAgilityPack;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Agility;

/// <summary>Makes HtmlAgilityPack nodes of a tree. As its users expect, their texts and values hold markup: "R&amp;amp;D".</summary>
internal static class AgilityWriter
{
    /// <summary>The node for each of the tree's numbers; for an attribute, its element.</summary>
    public static HtmlNode[] Write(Tree tree)
    {
        var document = new HtmlDocument { OptionDefaultUseOriginalName = true, OptionWriteEmptyNodes = tree.Page.IsXml };
        document.LoadHtml(""); // Only loading sets up the index that GetElementbyId needs.
        var nodes = new HtmlNode[tree.Count];
        nodes[Tree.Document] = new ChangeTrackingRoot(document);
        var markup = new StringBuilder();
        var walker = new TreeWalker(tree, Tree.Document, entersTemplates: true);
        while (walker.MoveNext())
        {
            var node = walker.Node;
            if (!walker.IsLeaving && node != Tree.Document)
            {
                var made = Create(tree, node, document, markup);
                nodes.AsSpan(node..tree.ChildrenStart(node)).Fill(made);
                nodes[tree.ContentOf(node)] = made;
                nodes[tree.WrittenParent(node)].ChildNodes.Append(made);
            }
        }

        return nodes;
    }

    private static HtmlNode Create(Tree tree, int node, HtmlDocument document, StringBuilder markup)
    {
        if (!tree.IsElement(node))
        {
            return tree.Kind(node) == NodeKind.Text
                ? document.CreateTextNode(MarkupWriter.WriteValue(tree, node, markup.Clear()).ToString())
                : document.CreateComment($"<!--{tree.StringValue(node)}-->");
        }

        var element = new NamespacedElement(document, tree.Name(node), tree.Namespace(node));
        for (var attribute = node + 1; attribute < tree.ChildrenStart(node); attribute++)
        {
            element.Attributes.Append(tree.Name(attribute), MarkupWriter.WriteValue(tree, attribute, markup.Clear()).ToString());
        }

        if (tree.HasAttribute(node, "id"))
        {
            element.Id = element.GetAttributeValue("id", "");
        }

        return element;
    }
}
