using System.Globalization;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Markdown;

/// <summary>Writes a page's main content as GitHub-flavoured Markdown.</summary>
internal sealed class MarkdownWriter
{
    private readonly Tree _tree;
    private readonly MainContent _content;
    private readonly Func<string, string?> _resolve;
    private readonly bool _isCell;
    private readonly MarkdownOutput _output;

    // The next number of each open list; null for a bulleted one.
    private readonly Stack<int?> _lists = [];

    // The element that opened each mark. A mark inside another of its kind adds nothing.
    private readonly Dictionary<string, int> _openMarks = [];

    private MarkdownWriter(Tree tree, MainContent content, Func<string, string?> resolve, bool isCell) =>
        (_tree, _content, _resolve, _isCell, _output) = (tree, content, resolve, isCell, new MarkdownOutput(isCell));

    /// <param name="resolve">Makes a link absolute, or gives null.</param>
    public static string Write(Tree tree, Func<string, string?> resolve)
    {
        var content = new MainContent(tree);
        return new MarkdownWriter(tree, content, resolve, isCell: false).Write(content.Root);
    }

    private static string? MarkOf(Tag tag) => tag switch
    {
        Tag.B or Tag.Strong => "**",
        Tag.I or Tag.Em or Tag.Var => "*",
        Tag.Del or Tag.S or Tag.Strike => "~~",
        Tag.A => "[",
        _ => null,
    };

    private string Write(int top)
    {
        var walker = new TreeWalker(_tree, top);
        while (walker.MoveNext())
        {
            var node = walker.Node;
            if (_tree.Kind(node) == NodeKind.Text)
            {
                _output.Write(_tree.Peek(node));
                walker.Skip();
            }
            else if (_tree.IsElement(node) && walker.IsLeaving)
            {
                Leave(node, _tree.HtmlTag(node));
            }
            else if (_tree.IsElement(node) && ((node != top && _content.IsClutter(node)) || WriteWhole(node, _tree.HtmlTag(node))))
            {
                walker.Skip();
            }
            else if (_tree.IsElement(node))
            {
                Enter(node, _tree.HtmlTag(node));
            }
        }

        return _output.ToString();
    }

    /// <summary>Writes an element with all that is inside it, if it is of such a kind.</summary>
    private bool WriteWhole(int element, Tag tag)
    {
        switch (tag)
        {
            case Tag.Br:
                _output.Break(1, isHard: true);
                return true;
            case Tag.Hr when !_isCell:
                _output.WriteLines(["* * *"]);
                return true;
            case Tag.Img:
                WriteImage(element);
                return true;
            case Tag.Pre or Tag.Listing or Tag.Xmp when !_isCell:
                _output.WriteLines(CodeBlocks.Lines(_tree, element));
                return true;
            case Tag.Code or Tag.Kbd or Tag.Samp or Tag.Tt when !_tree.Descendants(element, Tag.Pre).Any():
                WriteInlineCode(element);
                return true;
            case Tag.Table when !_isCell && MarkdownTables.Lines(_tree, element, WriteCell) is { } lines:
                _output.WriteLines(_tree.Descendants(element, Tag.Caption).Select(WriteCell));
                _output.WriteLines(lines);
                return true;
            default:
                return false;
        }
    }

    private string WriteCell(int cell) => new MarkdownWriter(_tree, _content, _resolve, isCell: true).Write(cell);

    private void WriteInlineCode(int element)
    {
        var written = _tree.StringValue(element);
        _output.Write(written is [var first, ..] && char.IsWhiteSpace(first) ? " " : "");
        if (VisibleText.Of(_tree, element) is { Length: > 0 } code)
        {
            _output.WriteRaw(MarkdownText.InlineCode(code));
        }

        _output.Write(written is [.., var last] && char.IsWhiteSpace(last) ? " " : "");
    }

    private void WriteImage(int image)
    {
        if ((UrlOf(image, "src") ?? UrlOf(image, "data-src")) is { } url)
        {
            _output.WriteRaw($"![{MarkdownText.EscapeWord(_tree.Attribute(image, "alt").Squish(), startsLine: false)}]({url})");
        }
    }

    private string? UrlOf(int element, string attribute) =>
        _tree.Attribute(element, attribute) is { } written && _resolve(written) is { Length: <= Web.WebUrl.MaxLength } url
        && url.Split(':')[0] is "http" or "https" or "mailto" or "tel" or "ftp"
            ? MarkdownText.EscapeUrl(url)
            : null;

    private void Enter(int element, Tag tag)
    {
        switch (tag)
        {
            case var _ when MarkOf(tag) is { } mark:
                var close = tag != Tag.A ? mark : UrlOf(element, "href") is { } url ? $"]({url})" : null;
                if (close is not null && _openMarks.TryAdd(mark, element))
                {
                    _output.OpenMark(mark, close);
                }

                break;
            case >= Tag.H1 and <= Tag.H6:
                _output.StartHeading(tag - Tag.H1 + 1);
                break;
            case Tag.Ul or Tag.Ol or Tag.Menu:
                _output.Break(_lists.Count > 0 ? 1 : 2);
                _lists.Push(tag != Tag.Ol ? null : int.TryParse(_tree.Attribute(element, "start"), NumberStyles.None, CultureInfo.InvariantCulture, out var start) ? start : 1);
                break;
            case Tag.Li:
                EnterItem(element);
                break;
            case Tag.Blockquote:
                _output.Break(2);
                _output.Indent("> ", "> ");
                break;
            case var _ when tag.Is(TagTraits.Block):
                _output.Break(2);
                break;
        }
    }

    private void EnterItem(int item)
    {
        _output.Break(1);
        if (_tree.PreviousElement(item) != Tree.None)
        {
            _output.Tighten();
        }

        var marker = "- ";
        if (_lists.TryPeek(out var number) && number is not null)
        {
            marker = string.Create(CultureInfo.InvariantCulture, $"{number}. ");
            _lists.Push(_lists.Pop() + 1);
        }

        _output.Indent(marker, new string(' ', marker.Length));
    }

    private void Leave(int element, Tag tag)
    {
        switch (tag)
        {
            case var _ when MarkOf(tag) is { } mark:
                if (_openMarks.GetValueOrDefault(mark) == element && _openMarks.Remove(mark))
                {
                    _output.CloseMark();
                }

                break;
            case >= Tag.H1 and <= Tag.H6:
                _output.EndHeading();
                break;
            case Tag.Ul or Tag.Ol or Tag.Menu:
                _lists.Pop();
                _output.Break(2);
                break;
            case Tag.Li or Tag.Blockquote:
                _output.Outdent();
                _output.Break(tag == Tag.Li ? 1 : 2);
                break;
            case var _ when tag.Is(TagTraits.Block):
                _output.Break(2);
                break;
        }
    }
}
