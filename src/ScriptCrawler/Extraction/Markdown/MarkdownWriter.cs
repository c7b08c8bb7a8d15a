using System.Globalization;
using ScriptCrawler.Extraction.Articles;
using ScriptCrawler.Extraction.Content;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Markdown;

/// <summary>Writes a page's main content as GitHub-flavoured Markdown.</summary>
internal sealed class MarkdownWriter
{
    private readonly Tree tree;
    private readonly MainContent content;
    private readonly Func<string, string?> resolve;
    private readonly bool isCell;
    private readonly MarkdownOutput output;

    // The next number of each open list; null for a bulleted one.
    private readonly Stack<int?> lists = [];

    // The element that opened each mark. A mark inside another of its kind adds nothing.
    private readonly Dictionary<string, int> openMarks = [];

    private MarkdownWriter(MainContent content, Func<string, string?> resolve, bool isCell) =>
        (tree, this.content, this.resolve, this.isCell, output) = (content.Tree, content, resolve, isCell, new MarkdownOutput(isCell));

    public static string Write(Document page) => new ArticleBody(page).Markdown;

    /// <param name="resolve">Makes a link absolute.</param>
    public static string Write(MainContent content, Func<string, string?> resolve)
    {
        var writer = new MarkdownWriter(content, resolve, isCell: false);
        if (content.Headline != Tree.None)
        {
            writer.Write(content.Headline);
        }

        foreach (var part in content.Parts)
        {
            writer.output.Break(2);
            writer.Write(part);
        }

        return writer.output.ToString();
    }

    private static string? MarkOf(Tag tag) => tag switch
    {
        Tag.B or Tag.Strong => "**",
        Tag.I or Tag.Em or Tag.Var => "*",
        Tag.Del or Tag.S or Tag.Strike => "~~",
        Tag.A => "[",
        _ => null,
    };

    private void Write(int top)
    {
        var walker = new TreeWalker(tree, top);
        while (walker.MoveNext())
        {
            var node = walker.Node;
            if (node != top && content.IsOmitted(node))
            {
                output.Write(tree.HtmlTag(node).Is(TagTraits.Block) ? " " : "");
                walker.Skip();
            }
            else if (tree.Kind(node) == NodeKind.Text)
            {
                output.Write(tree.Peek(node));
                walker.Skip();
            }
            else if (tree.IsElement(node) && walker.IsLeaving)
            {
                Leave(node, tree.HtmlTag(node));
            }
            else if (tree.IsElement(node) && WriteWhole(node, tree.HtmlTag(node)))
            {
                walker.Skip();
            }
            else if (tree.IsElement(node))
            {
                Enter(node, tree.HtmlTag(node));
            }
        }
    }

    /// <summary>Writes an element with all that is inside it, if it is of such a kind.</summary>
    private bool WriteWhole(int element, Tag tag)
    {
        switch (tag)
        {
            case Tag.Br:
                output.Break(1, isHard: true);
                return true;
            case Tag.Hr when !isCell:
                output.WriteLines(["* * *"]);
                return true;
            case Tag.Img:
                WriteImage(element);
                return true;
            case Tag.Pre or Tag.Listing or Tag.Xmp when !isCell:
                output.WriteLines(CodeBlocks.Lines(content, element));
                return true;
            case Tag.Code or Tag.Kbd or Tag.Samp or Tag.Tt when !tree.Descendants(element, Tag.Pre).Any():
                WriteInlineCode(element);
                return true;
            case Tag.Table when !isCell && MarkdownTables.Lines(content, element, WriteCell) is { } lines:
                output.WriteLines(tree.Descendants(element, Tag.Caption).Where(caption => !content.IsOmitted(caption)).Select(WriteCell));
                output.WriteLines(lines);
                return true;
            default:
                return false;
        }
    }

    private string WriteCell(int cell)
    {
        var writer = new MarkdownWriter(content, resolve, isCell: true);
        writer.Write(cell);
        return writer.output.ToString();
    }

    private void WriteInlineCode(int element)
    {
        var written = tree.StringValue(element);
        output.Write(written is [var first, ..] && char.IsWhiteSpace(first) ? " " : "");
        if (PlainTextWriter.Write(content, element).Squish() is { Length: > 0 } code)
        {
            output.WriteRaw(MarkdownText.InlineCode(code));
        }

        output.Write(written is [.., var last] && char.IsWhiteSpace(last) ? " " : "");
    }

    private void WriteImage(int image)
    {
        if ((UrlOf(image, "src") ?? UrlOf(image, "data-src")) is { } url)
        {
            output.WriteRaw($"![{MarkdownText.EscapeWord(tree.Attribute(image, "alt").Squish(), startsLine: false)}]({url})");
        }
    }

    private string? UrlOf(int element, string attribute) =>
        tree.Attribute(element, attribute) is { } written && resolve(written) is { Length: <= Web.WebUrl.MaxLength } url
        && url.Split(':')[0] is "http" or "https" or "mailto" or "tel" or "ftp"
            ? MarkdownText.EscapeUrl(url)
            : null;

    private void Enter(int element, Tag tag)
    {
        switch (tag)
        {
            case var _ when MarkOf(tag) is { } mark:
                var close = tag != Tag.A ? mark : UrlOf(element, "href") is { } url ? $"]({url})" : null;
                if (close is not null && openMarks.TryAdd(mark, element))
                {
                    output.OpenMark(mark, close);
                }

                break;
            case >= Tag.H1 and <= Tag.H6:
                output.StartHeading(tag - Tag.H1 + 1);
                break;
            case Tag.Ul or Tag.Ol or Tag.Menu:
                output.Break(lists.Count > 0 ? 1 : 2);
                lists.Push(tag != Tag.Ol ? null : int.TryParse(tree.Attribute(element, "start"), NumberStyles.None, CultureInfo.InvariantCulture, out var start) ? start : 1);
                break;
            case Tag.Li:
                EnterItem(element);
                break;
            case Tag.Blockquote:
                output.Break(2);
                output.Indent("> ", "> ");
                break;
            case var _ when tag.Is(TagTraits.Block):
                output.Break(2);
                break;
        }
    }

    private void EnterItem(int item)
    {
        output.Break(1);
        if (tree.PreviousElement(item) != Tree.None)
        {
            output.Tighten();
        }

        var marker = "- ";
        if (lists.TryPeek(out var number) && number is not null)
        {
            marker = string.Create(CultureInfo.InvariantCulture, $"{number}. ");
            lists.Push(lists.Pop() + 1);
        }

        output.Indent(marker, new string(' ', marker.Length));
    }

    private void Leave(int element, Tag tag)
    {
        switch (tag)
        {
            case var _ when MarkOf(tag) is { } mark:
                if (openMarks.GetValueOrDefault(mark) == element && openMarks.Remove(mark))
                {
                    output.CloseMark();
                }

                break;
            case >= Tag.H1 and <= Tag.H6:
                output.EndHeading();
                break;
            case Tag.Ul or Tag.Ol or Tag.Menu:
                lists.Pop();
                output.Break(2);
                break;
            case Tag.Li or Tag.Blockquote:
                output.Outdent();
                output.Break(tag == Tag.Li ? 1 : 2);
                break;
            case var _ when tag.Is(TagTraits.Block):
                output.Break(2);
                break;
        }
    }
}
