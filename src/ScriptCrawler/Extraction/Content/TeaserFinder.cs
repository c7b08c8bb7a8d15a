using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Marks teasers by their shape: siblings that each have a linked title and a short summary.</summary>
internal static class TeaserFinder
{
    private const int LongestTeaser = 700;

    public static void Mark(PageOutline outline, int headline)
    {
        var blocks = outline.Blocks;
        for (var parent = 0; parent < blocks.Length; parent++)
        {
            var (count, length) = (0, 0);
            for (var child = parent + 1; child < blocks[parent].End; child = blocks[child].End)
            {
                if (IsTeaser(outline, blocks[child], headline))
                {
                    (count, length) = (count + 1, length + blocks[child].Length);
                }
            }

            for (var child = parent + 1; count >= 2 && child < blocks[parent].End; child = blocks[child].End)
            {
                blocks[child].Hints |= IsTeaser(outline, blocks[child], headline) ? Hints.Teaser : Hints.None;
            }

            blocks[parent].Hints |= count >= 2 && length * 10L > blocks[parent].Length * 8L && !blocks[parent].Holds(headline) ? Hints.Teaser : Hints.None;
        }
    }

    /// <summary>Teasers that make up most of a story's own text block are its items, as in "Ten books for the summer".</summary>
    public static void ClearList(PageOutline outline, int story)
    {
        var blocks = outline.Blocks;
        var length = 0;
        for (var number = story + 1; number < blocks[story].End; number = blocks[number].IsClutter ? blocks[number].End : number + 1)
        {
            length += blocks[number].IsClutter && (blocks[number].Hints & Hints.Clutter) == Hints.Teaser ? blocks[number].Length : 0;
        }

        if (blocks[story].Is(Hints.Story) && length > blocks[story].Prose * 2L)
        {
            foreach (ref var block in blocks[story..blocks[story].End])
            {
                block.IsClutter &= (block.Hints & Hints.Clutter) != Hints.Teaser;
            }

            BlockScorer.Score(outline);
        }
    }

    private static bool IsTeaser(PageOutline outline, in Block block, int headline)
    {
        if (block.Length > LongestTeaser || block.Paragraphs is < 2 or > 10 || block.Holds(headline) || block.Tag is Tag.Tr or Tag.P or Tag.Dl or Tag.Blockquote)
        {
            return false;
        }

        var (hasLinkedTitle, sentences) = (false, 0);
        foreach (ref var paragraph in outline.Paragraphs[block.FirstParagraph..block.EndParagraph])
        {
            hasLinkedTitle |= (paragraph.IsLink && sentences == 0 && (paragraph.IsHeading || paragraph.Length >= 25)) || paragraph.EndsInEllipsis;
            sentences += paragraph.Prose >= 60 ? 1 : 0;
        }

        return hasLinkedTitle && sentences <= 2;
    }
}
