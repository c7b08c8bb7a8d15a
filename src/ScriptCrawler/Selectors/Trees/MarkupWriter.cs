using System.Text;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>Writes a node as HTML, the way a browser's outerHTML does, or as XML.</summary>
internal static class MarkupWriter
{
    private const string SpecialInText = "&<>\u00A0";
    private const string SpecialInAttribute = "&\"<>\u00A0";

    public static string Write(Tree tree, int top)
    {
        var markup = new StringBuilder();
        var walker = new TreeWalker(tree, top, entersTemplates: true);
        while (walker.MoveNext())
        {
            var node = walker.Node;
            if (!walker.IsLeaving)
            {
                WriteStart(tree, node, markup);
            }
            else if (tree.IsElement(node) && !HasNoEndTag(tree, node))
            {
                markup.Append("</").Append(tree.Name(node)).Append('>');
            }
        }

        return markup.ToString();
    }

    /// <summary>Writes a text, or an attribute's value with no quotes, escaped as its place needs.</summary>
    public static StringBuilder WriteValue(Tree tree, int leaf, StringBuilder markup)
    {
        var text = tree.Peek(leaf);
        var isXml = tree.Page.IsXml;
        if (!isXml && !tree.IsAttached(leaf) && tree.HtmlTag(tree.Parent(leaf)).Is(TagTraits.RawText))
        {
            return markup.Append(text);
        }

        var special = tree.IsAttached(leaf) ? SpecialInAttribute : SpecialInText;
        for (var next = text.IndexOfAny(special); next >= 0; next = text.IndexOfAny(special))
        {
            markup.Append(text[..next]).Append(text[next] switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                _ => isXml ? "\u00A0" : "&nbsp;",
            });
            text = text[(next + 1)..];
        }

        return markup.Append(text);
    }

    private static void WriteStart(Tree tree, int node, StringBuilder markup)
    {
        switch (tree.Kind(node))
        {
            case NodeKind.Element:
                markup.Append('<').Append(tree.Name(node));
                for (var attribute = node + 1; attribute < tree.ChildrenStart(node); attribute++)
                {
                    markup.Append(' ').Append(tree.Name(attribute)).Append("=\"");
                    WriteValue(tree, attribute, markup).Append('"');
                }

                markup.Append(tree.Page.IsXml && HasNoEndTag(tree, node) ? "/>" : ">");
                break;
            case NodeKind.Text:
                WriteValue(tree, node, markup);
                break;
            case NodeKind.Comment:
                markup.Append("<!--").Append(tree.Peek(node)).Append("-->");
                break;
            case NodeKind.ProcessingInstruction:
                markup.Append("<?").Append(tree.Name(node)).Append(' ').Append(tree.Peek(node)).Append("?>");
                break;
        }
    }

    private static bool HasNoEndTag(Tree tree, int element) =>
        tree.FirstChild(tree.ContentOf(element)) == Tree.None && (tree.Page.IsXml || tree.HtmlTag(element).Is(TagTraits.Void));
}
