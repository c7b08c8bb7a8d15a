using System.Text;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>The text that a reader sees: nothing hidden, blocks set apart, white space collapsed.</summary>
internal static class VisibleText
{
    public static string Of(Tree tree, int top)
    {
        if (tree.Kind(top) is not (NodeKind.Element or NodeKind.Document))
        {
            return tree.StringValue(top).Squish();
        }

        var text = new StringBuilder();
        var walker = new TreeWalker(tree, top, entersTemplates: true);
        while (walker.MoveNext())
        {
            var node = walker.Node;
            if (tree.Kind(node) == NodeKind.Text)
            {
                text.Append(tree.Peek(node));
                walker.Skip();
            }
            else if (node != top && !walker.IsLeaving && IsHidden(tree, node))
            {
                walker.Skip();
            }
            else if (IsSetApart(tree, node, walker.IsLeaving))
            {
                text.Append(' ');
            }
        }

        return text.ToString().Squish();
    }

    public static bool IsHidden(Tree tree, int node)
    {
        if (!tree.IsElement(node) || tree.Namespace(node) is not (Tag.Html or Tag.Svg))
        {
            return false;
        }

        return (Tag)NodeKey.Name(tree.Key(node)) switch
        {
            Tag.Script or Tag.Style or Tag.Head or Tag.Noscript or Tag.Noembed or Tag.Noframes or Tag.Iframe or Tag.Datalist or Tag.Rp => true,
            Tag.Title or Tag.Desc => tree.Namespace(node) == Tag.Svg,
            Tag.Template => tree.ContentOf(node) != node,
            _ => tree.Attribute(node, "hidden") is not (null or "until-found"),
        };
    }

    // XML does not say what is a block, but two elements with no text between them are fields rather than parts of a word.
    private static bool IsSetApart(Tree tree, int node, bool isLeaving)
    {
        if (tree.HtmlTag(node) != Tag.None || !tree.IsElement(node))
        {
            return tree.HtmlTag(node).Is(TagTraits.Block);
        }

        var next = tree.NextSibling(node);
        return isLeaving && next != Tree.None && tree.IsElement(next) && tree.Namespace(node) != Tag.Math;
    }
}
