using System.Text;
using ScriptCrawler.Extraction.Content;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Markdown;

internal static class CodeBlocks
{
    public static IEnumerable<string> Lines(MainContent content, int pre)
    {
        var code = TextOf(content, pre).TrimEnd();
        var fence = MarkdownText.Fence(code, 3);
        return code.Length == 0 ? [] : [fence + LanguageOf(content.Tree, pre), .. code.Split('\n'), fence];
    }

    // Highlighters end lines with a br or a div as often as with a line break.
    private static string TextOf(MainContent content, int pre)
    {
        var (tree, code) = (content.Tree, new StringBuilder());
        var walker = new TreeWalker(tree, pre);
        while (walker.MoveNext())
        {
            var tag = tree.HtmlTag(walker.Node);
            if (!walker.IsLeaving && (content.IsOmitted(walker.Node) || tag == Tag.Button))
            {
                walker.Skip();
            }
            else if (!walker.IsLeaving && tree.Kind(walker.Node) == NodeKind.Text)
            {
                code.Append(tree.Peek(walker.Node));
            }
            else if (walker.IsLeaving && (tag == Tag.Br || (tag.Is(TagTraits.Block) && code.Length > 0 && code[^1] != '\n')))
            {
                code.Append('\n');
            }
        }

        return code.ToString();
    }

    private static string LanguageOf(Tree tree, int pre)
    {
        var marked = tree.ChildElements(pre).Take(1).Append(pre).Concat(tree.AncestorElements(pre).Take(2));
        var languages = marked.SelectMany(element => AsciiSpace.Words(tree.Attribute(element, "class") ?? ""))
            .Select(name => name.Split('-') is ["language" or "lang" or "highlight", .., var language] ? language : "");
        return languages.FirstOrDefault(language => language is not ("" or "default" or "none") && !language.Contains('`'), "");
    }
}
