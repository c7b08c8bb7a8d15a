using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Finds where on the page its headline stands, which tells the story from other long texts.</summary>
internal static class HeadlineFinder
{
    private const int LongestHeadline = 250;

    /// <summary>The paragraph that is the headline, or <see cref="Tree.None"/>.</summary>
    public static int Find(PageOutline outline)
    {
        var title = TitleOf(outline.Tree);
        Span<char> buffer = stackalloc char[LongestHeadline];
        var (best, bestScore) = (Tree.None, 0.0);
        for (var number = 0; number < outline.Paragraphs.Length; number++)
        {
            ref var paragraph = ref outline.Paragraphs[number];
            ref var block = ref outline.Blocks[paragraph.Block];
            if (!(paragraph.IsHeading || block.Is(Hints.Title)) || paragraph.Length > LongestHeadline * 2)
            {
                continue;
            }

            var isFirstLevel = block.Tag == Tag.H1 || (block.Parent != Tree.None && outline.Blocks[block.Parent].Tag == Tag.H1);
            var letters = Letters(outline.TextOf(paragraph, buffer), buffer);
            var share = letters.Length > 0 && title.AsSpan().Contains(letters, StringComparison.Ordinal) ? Math.Min(letters.Length, 40) / 20.0 : 0;
            var score = (share + (isFirstLevel ? 1 + (Math.Min(letters.Length, 40) / 400.0) : 0)) * (paragraph.IsLink ? 0.7 : 1) * (paragraph.IsHeading ? 1 : 0.7);
            if (score > Math.Max(bestScore, 0.45))
            {
                (best, bestScore) = (number, score);
            }
        }

        return best;
    }

    /// <summary>Whether the headline comes before the story's text. Otherwise it is one heading among others.</summary>
    public static bool Heads(PageOutline outline, int headline, int story)
    {
        const int LongestPreamble = 150;
        var blocks = outline.Blocks;
        var (prose, next) = (0, blocks[story].FirstParagraph);
        for (var number = story + 1; number < blocks[story].End && blocks[number].FirstParagraph < headline;)
        {
            if (blocks[number].IsClutter)
            {
                prose += ProseOf(outline.Paragraphs[next..blocks[number].FirstParagraph]);
                next = blocks[number].EndParagraph;
            }

            number = blocks[number].IsClutter ? blocks[number].End : number + 1;
        }

        prose += next < headline ? ProseOf(outline.Paragraphs[next..headline]) : 0;
        return headline != Tree.None && headline + 1 < blocks[story].EndParagraph && prose < LongestPreamble;
    }

    /// <summary>The element that holds the headline and no other text, or <see cref="Tree.None"/>.</summary>
    public static int ElementOf(PageOutline outline, int headline)
    {
        if (headline == Tree.None)
        {
            return Tree.None;
        }

        var blocks = outline.Blocks;
        var (element, length) = (Tree.None, outline.Paragraphs[headline].Length);
        for (var block = outline.Paragraphs[headline].Block; block > 0 && blocks[block].Length <= length + LongestHeadline; block = blocks[block].Parent)
        {
            if (blocks[block].Tag.Is(TagTraits.Heading))
            {
                return blocks[block].Node;
            }

            element = element == Tree.None && blocks[block].Length == length ? blocks[block].Node : element;
        }

        return element;
    }

    private static int ProseOf(Span<Paragraph> paragraphs)
    {
        var prose = 0;
        foreach (ref var paragraph in paragraphs)
        {
            prose += paragraph.EndsSentence ? paragraph.Prose : 0;
        }

        return prose;
    }

    private static string TitleOf(Tree tree)
    {
        var title = tree.Find(NodeKey.Of(NodeKind.Element, (int)Tag.Title), 0, tree.End(Tree.Document));
        var text = title == Tree.None ? "" : tree.StringValue(title).AsSpan().Trim();
        return Letters(text[..Math.Min(text.Length, LongestHeadline)], stackalloc char[LongestHeadline]).ToString();
    }

    // A title and its headline often differ in their quotes, dashes and capitals.
    private static ReadOnlySpan<char> Letters(ReadOnlySpan<char> text, Span<char> buffer)
    {
        var length = 0;
        foreach (var character in text)
        {
            if (char.IsLetterOrDigit(character))
            {
                buffer[length++] = char.ToLowerInvariant(character);
            }
        }

        return buffer[..length];
    }
}
