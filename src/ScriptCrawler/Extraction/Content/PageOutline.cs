using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>A page's visible text as blocks and paragraphs, measured in one pass over its tree.</summary>
internal sealed class PageOutline : IDisposable
{
    private readonly PooledList<Block> blocks = new(512);
    private readonly PooledList<Paragraph> paragraphs = new(256);
    private readonly HintReader hintReader;
    private readonly Hints invisible;
    private Paragraph paragraph;
    private int block;
    private int linkEnd;
    private int headingEnd;
    private int codeEnd;
    private bool followsLineBreak;

    public PageOutline(Tree tree, bool showsCollapsed = false)
    {
        (Tree, Omitted, hintReader) = (tree, new bool[tree.End(Tree.Document)], new HintReader(tree));
        invisible = showsCollapsed ? Hints.Hidden : Hints.Hidden | Hints.Collapsed;
        blocks.Add(new Block { Node = Tree.Document, Parent = Tree.None });
        for (int node = 1, end = tree.End(Tree.Document); node < end;)
        {
            while (node >= tree.End(blocks[block].Node))
            {
                CloseBlock();
            }

            if (tree.Kind(node) == NodeKind.Text)
            {
                AddText(node);
            }

            node = tree.IsElement(node) && Enter(node) ? tree.ChildrenStart(node) : tree.End(node);
        }

        while (block != Tree.None)
        {
            CloseBlock();
        }
    }

    public Tree Tree { get; }

    /// <summary>For each node, whether it is left out with all inside it. At first these are the hidden elements.</summary>
    public bool[] Omitted { get; }

    /// <summary>The blocks. The first is the document.</summary>
    public Span<Block> Blocks => blocks.Items;

    public Span<Paragraph> Paragraphs => paragraphs.Items;

    /// <summary>Whether headings link to themselves, as in a manual.</summary>
    public bool HasPermalinks { get; private set; }

    /// <summary>The start of a paragraph's text, with white space collapsed.</summary>
    public ReadOnlySpan<char> TextOf(in Paragraph paragraph, Span<char> buffer)
    {
        var length = 0;
        for (var node = paragraph.Start; node < paragraph.End && length < buffer.Length; node = Omitted[node] ? Tree.End(node) : node + 1)
        {
            var text = Tree.Kind(node) == NodeKind.Text ? Tree.Peek(node) : Tree.HtmlTag(node) == Tag.Br ? " " : [];
            for (var i = 0; i < text.Length && length < buffer.Length; i++)
            {
                if (!char.IsWhiteSpace(text[i]))
                {
                    buffer[length++] = text[i];
                }
                else if (length > 0 && buffer[length - 1] != ' ')
                {
                    buffer[length++] = ' ';
                }
            }
        }

        return buffer[..length].TrimEnd();
    }

    /// <summary>The first of a block's class names, less any number at its end. Blocks of one kind share it.</summary>
    public string ClassOf(in Block block) => AsciiSpace.Words(Tree.Attribute(block.Node, "class") ?? "").FirstOrDefault("").AsSpan().TrimEnd("0123456789").ToString();

    public void Dispose()
    {
        blocks.Dispose();
        paragraphs.Dispose();
    }

    private bool Enter(int element)
    {
        var tag = Tree.HtmlTag(element);
        if (tag == Tag.Br)
        {
            if (followsLineBreak)
            {
                EndParagraph();
            }

            followsLineBreak = true;
            return false;
        }

        var hints = hintReader.Read(element, tag);
        var isIcon = (hints & Hints.Decoration) != 0 && tag is Tag.Span or Tag.I or Tag.A;
        if (IsPermalink(element, tag) || (hints & invisible) != 0 || isIcon || (tag == Tag.Noscript && AsksForScripts(element)))
        {
            Omitted[element] = true;
            return false;
        }

        // A highlighter's class names, such as "comment", are about the code.
        hints = element < codeEnd && tag != Tag.Button ? Hints.None : hints;
        if (tag == Tag.A && Tree.FindAttribute(element, "href") is not Tree.None and var href && !(element < headingEnd && Tree.Peek(href) is ['#', ..]))
        {
            linkEnd = Math.Max(linkEnd, Tree.End(element));
        }
        else if (tag.Is(TagTraits.Heading))
        {
            headingEnd = Math.Max(headingEnd, Tree.End(element));
        }
        else if (tag is Tag.Pre or Tag.Code)
        {
            codeEnd = Math.Max(codeEnd, Tree.End(element));
        }

        if (tag.Is(TagTraits.Block) || tag == Tag.Noscript || (hints != Hints.None && !IsInSentence(element)))
        {
            EndParagraph();
            block = blocks.Add(new Block { Node = element, Tag = tag, Hints = hints, Parent = block, FirstParagraph = paragraphs.Count, HasCode = tag == Tag.Pre });
        }

        return true;
    }

    // A span named "date" is a part of the sentence, item or cell that it stands in, and otherwise a line of its own.
    private bool IsInSentence(int element) =>
        paragraph.Length > 0 || blocks[block].Tag is Tag.Li or Tag.Dt or Tag.Dd or Tag.Td or Tag.Th
        || (Tree.NextSibling(element) is not Tree.None and var next && Tree.Kind(next) == NodeKind.Text && Tree.Peek(next).Trim().Length > 3);

    private bool IsPermalink(int element, Tag tag)
    {
        var text = Tree.ChildrenStart(element);
        if (tag != Tag.A || text + 1 != Tree.End(element) || Tree.Kind(text) != NodeKind.Text || Tree.Peek(text).Trim() is not ("¶" or "#" or "§" or "\u200B")
            || Tree.Attribute(element, "href") is not ['#', ..])
        {
            return false;
        }

        HasPermalinks |= element < headingEnd;
        return true;
    }

    private bool AsksForScripts(int noscript)
    {
        const int MostNodes = 40, MostText = 400;
        return Tree.End(noscript) - noscript <= MostNodes && Tree.StringValue(noscript).AsSpan().Trim() is var text
            && (text.IsEmpty || (text.Length <= MostText && text.Contains("javascript", StringComparison.OrdinalIgnoreCase)));
    }

    private void AddText(int node)
    {
        var text = Tree.Peek(node).Trim();
        if (text.IsEmpty)
        {
            return;
        }

        // A Chinese, Japanese or Korean character says as much as two or three letters.
        var length = text[text.Length / 2] is >= '\u3000' and < '\uD800' ? text.Length * 5 / 2 : text.Length;
        paragraph.Start = paragraph.Length == 0 ? node : paragraph.Start;
        paragraph.End = node + 1;
        paragraph.Length += length;

        // An address that is written out is meant to be read.
        paragraph.LinkLength += node < linkEnd && !text.StartsWith("http") && !text.StartsWith("www.") ? length : 0;
        paragraph.IsHeading = node < headingEnd;
        paragraph.HasCode |= node < codeEnd;
        paragraph.EndsInColon = text[^1] is ':' or '：';
        paragraph.EndsSentence = text[^1] is '.' or '!' or '?' or '"' or '”' or '“' or '。' or '！' or '？' or '।' or '؟';
        paragraph.EndsInEllipsis = text is [.., '…'] or [.., '…', ']'] or [.., '.', '.', '.'] or [.., '.', '.', '.', ']'] || (paragraph.EndsInEllipsis && node < linkEnd);
        followsLineBreak = false;
    }

    private void EndParagraph()
    {
        if (paragraph.Length > 0)
        {
            paragraph.Block = block;
            blocks[block].Length += paragraph.Length;
            paragraphs.Add(paragraph);
            paragraph = default;
        }
    }

    private void CloseBlock()
    {
        EndParagraph();
        ref var closed = ref blocks[block];
        (closed.End, closed.EndParagraph, block) = (blocks.Count, paragraphs.Count, closed.Parent);
        if (closed.Tag.Is(TagTraits.Cell) && closed.Paragraphs <= 1)
        {
            // A cell's class names its column.
            closed.Hints &= ~Hints.Clutter;
        }
        else if (closed.Tag == Tag.Noscript && closed.Length < 150)
        {
            closed.Hints |= Hints.Boilerplate;
        }

        if (block != Tree.None)
        {
            blocks[block].Length += closed.Length;
            blocks[block].HasCode |= closed.HasCode;
        }
    }
}
