using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Leaves out what stands inside a story's block without being part of the story.</summary>
internal sealed class StoryTrimmer
{
    private const int LongestLabel = 70;

    private readonly PageOutline outline;
    private readonly Block story;
    private readonly int storyNumber;

    // For each paragraph, whether it is left out.
    private readonly bool[] dropped;

    // The elements that are left out whole, with their pictures.
    private readonly List<int> elements = [];

    // For each block, whether it is in a table, a list, a quotation or a listing, where short lines are usual.
    private readonly bool[] structured;

    // The nodes of the headline, which is written apart and so must stay whole.
    private readonly (int Start, int End) title;

    private StoryTrimmer(PageOutline outline, int story, int headline)
    {
        (this.outline, this.story, storyNumber) = (outline, outline.Blocks[story], story);
        (dropped, structured) = (new bool[outline.Paragraphs.Length], new bool[outline.Blocks.Length]);
        title = HeadlineFinder.ElementOf(outline, headline) is not Tree.None and var element ? (element, outline.Tree.End(element)) : (Tree.None, Tree.None);
    }

    /// <summary>Changes nothing and gives false if half of the prose would go, for then the block is no story.</summary>
    public static bool TryTrim(PageOutline outline, int story, int headline)
    {
        var trimmer = new StoryTrimmer(outline, story, headline);
        trimmer.DropBlocks();
        trimmer.Drop(trimmer.story.FirstParagraph, headline);
        trimmer.DropLinks();
        trimmer.DropLabels();
        trimmer.DropTail();
        if (trimmer.KeptProse() * 2L < trimmer.story.Prose)
        {
            return false;
        }

        trimmer.Omit();
        return true;
    }

    private static bool IsDataTable(in Block block) => block.Tag == Tag.Table && block.LinkLength * 10L < block.CleanLength * 9L;

    private void DropBlocks()
    {
        var blocks = outline.Blocks;
        var tableEnd = 0;
        for (var number = storyNumber + 1; number < story.End;)
        {
            ref var block = ref blocks[number];
            structured[number] = structured[block.Parent] || block.Tag is Tag.Table or Tag.Ul or Tag.Ol or Tag.Dl or Tag.Blockquote or Tag.Pre;
            tableEnd = IsDataTable(block) ? Math.Max(tableEnd, block.End) : tableEnd;
            var isLinkList = number >= tableEnd && !story.HasCode && block.Paragraphs > 1 && block.Prose < 40 && block.LinkLength * 2L > block.CleanLength;
            if (block.Node == title.Start || isLinkList || (block.IsClutter && (!block.HasCode || block.Is(Hints.Comments))))
            {
                // A caption's picture stays.
                if (block.Node == title.Start || isLinkList || block.Is(Hints.Clutter & ~Hints.Caption))
                {
                    elements.Add(block.Node);
                }

                Drop(block.FirstParagraph, block.EndParagraph);
                number = block.End;
            }
            else
            {
                number++;
            }
        }
    }

    // A line that is only a link leads to another story. It stays as a sentence, a cell, or the heading of what follows.
    private void DropLinks()
    {
        var paragraphs = outline.Paragraphs;
        for (var number = story.FirstParagraph; number < story.EndParagraph && !story.HasCode; number++)
        {
            ref var paragraph = ref paragraphs[number];
            var isSentence = paragraph.EndsSentence && paragraph.Length > paragraph.LinkLength;
            var headsText = paragraph.IsHeading && paragraph.Length < 50 && number + 1 < story.EndParagraph && paragraphs[number + 1].Prose >= 100;
            if (paragraph.IsLink && !isSentence && !headsText && !paragraph.HasCode && !structured[paragraph.Block])
            {
                Drop(number, number + 1);
            }
        }
    }

    // "Related stories" and "Share this:" go with what they introduce.
    private void DropLabels()
    {
        var paragraphs = outline.Paragraphs;
        var (hasText, hasDropped) = (false, false);
        for (var number = story.EndParagraph - 1; number >= story.FirstParagraph; number--)
        {
            ref var paragraph = ref paragraphs[number];
            var introducesDropped = paragraph.IsHeading ? hasDropped && !hasText : paragraph.EndsInColon && number + 1 < story.EndParagraph && dropped[number + 1];
            if (!dropped[number] && introducesDropped && paragraph.Length <= LongestLabel && !structured[paragraph.Block])
            {
                Drop(number, number + 1);
            }

            (hasText, hasDropped) = (hasText || !dropped[number], hasDropped || dropped[number]);
        }
    }

    // Credits and calls to action follow the last sentence.
    private void DropTail()
    {
        var paragraphs = outline.Paragraphs;
        var (start, length) = (story.EndParagraph, 0);
        while (start > story.FirstParagraph && (dropped[start - 1] || IsLabel(paragraphs[start - 1])))
        {
            start--;
            length += dropped[start] ? 0 : paragraphs[start].Length;
        }

        if (length <= 2 * LongestLabel && length * 10L < story.Prose)
        {
            Drop(start, story.EndParagraph);
        }
    }

    private bool IsLabel(in Paragraph paragraph) =>
        paragraph.Length <= LongestLabel && (paragraph.IsHeading || !paragraph.EndsSentence) && !paragraph.HasCode && !structured[paragraph.Block];

    private void Drop(int first, int end) => dropped.AsSpan(first, Math.Max(0, end - first)).Fill(true);

    private int KeptProse()
    {
        var prose = 0;
        for (var number = story.FirstParagraph; number < story.EndParagraph; number++)
        {
            prose += dropped[number] ? 0 : outline.Paragraphs[number].Prose;
        }

        return prose;
    }

    private void Omit()
    {
        elements.ForEach(element => outline.Omitted[element] = true);
        for (var number = story.FirstParagraph; number < story.EndParagraph; number++)
        {
            ref var paragraph = ref outline.Paragraphs[number];
            for (var node = paragraph.Start; node < paragraph.End && dropped[number]; node++)
            {
                outline.Omitted[node] |= outline.Tree.Kind(node) == NodeKind.Text && (node < title.Start || node >= title.End);
            }
        }
    }
}
