using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Finds the block that holds a page's story.</summary>
internal static class StoryFinder
{
    public static int Find(PageOutline outline, int headline)
    {
        var blocks = outline.Blocks;
        TeaserFinder.Mark(outline, headline);
        foreach (ref var block in blocks)
        {
            block.IsClutter = block.Is(Hints.Clutter) && !block.Holds(headline);
        }

        BlockScorer.Score(outline);
        var core = Densest(outline, headline);
        while (GoesWithTextAround(blocks[core].Tag) && !blocks[core].Holds(headline))
        {
            core = blocks[core].Parent;
        }

        ClearAround(outline, core);
        BlockScorer.Score(outline);
        return Widen(outline, core, headline);
    }

    private static bool IsRows(Tag tag) => tag is Tag.Tbody or Tag.Thead or Tag.Tfoot or Tag.Tr;

    private static bool GoesWithTextAround(Tag tag) =>
        IsRows(tag) || tag is Tag.Table or Tag.Ul or Tag.Ol or Tag.Li or Tag.Dl or Tag.Dd or Tag.Blockquote or Tag.Pre;

    // Whatever their names say, the blocks around the story are not clutter. Nor are others of their kind, which hold the rest of it.
    private static void ClearAround(PageOutline outline, int core)
    {
        var blocks = outline.Blocks;
        var (kinds, anyHints) = (new HashSet<(Hints, string)>(), Hints.None);
        for (var outer = core; outer != Tree.None; outer = blocks[outer].Parent)
        {
            ref var block = ref blocks[outer];
            if (block.IsClutter && !block.Is(Hints.Teaser) && outline.ClassOf(block) is { Length: > 0 } name)
            {
                kinds.Add((block.Hints, name));
                anyHints |= block.Hints;
            }

            block.IsClutter = false;
        }

        foreach (ref var block in blocks)
        {
            block.IsClutter = block.IsClutter && !(block.Is(anyHints) && kinds.Contains((block.Hints, outline.ClassOf(block))));
        }
    }

    // The block with the most prose of its own. It counts for less inside clutter, before the headline or far after it.
    private static int Densest(PageOutline outline, int headline)
    {
        var blocks = outline.Blocks;
        var trust = new float[blocks.Length];
        var proseBefore = new int[outline.Paragraphs.Length + 1];
        for (var number = 0; number < outline.Paragraphs.Length; number++)
        {
            proseBefore[number + 1] = proseBefore[number] + outline.Paragraphs[number].Prose;
        }

        var (best, bestScore) = (0, 0f);
        for (var number = 0; number < blocks.Length; number++)
        {
            ref var block = ref blocks[number];
            var own = !block.IsClutter ? 1 : block.Is(Hints.Comments | Hints.Navigation) ? 0.1f : block.Is(Hints.Story | Hints.Main) ? 0.7f : 0.3f;
            trust[number] = number == 0 ? 1 : Math.Min(own, trust[block.Parent]);
            var score = block.Score * trust[number] * (1 - (block.LinkLength / (block.CleanLength + 1f))) * (block.Is(Hints.Story) ? 1.2f : 1);
            if (headline != Tree.None && !block.Holds(headline))
            {
                var distance = proseBefore[block.FirstParagraph] - proseBefore[headline];
                score *= block.FirstParagraph < headline ? 0.4f : 0.3f + (0.7f / (1 + (distance / 1500f)));

                // However long the comments or the footer, a short story before them wins.
                score = trust[number] <= 0.1f && distance >= 80 ? Math.Min(score, 40) : score;
            }

            if (score >= bestScore && score > 0 && block.Tag != Tag.P)
            {
                (best, bestScore) = (number, score);
            }
        }

        return best;
    }

    // A story may be split over several blocks, by advertisements or into sections.
    private static int Widen(PageOutline outline, int core, int headline)
    {
        var blocks = outline.Blocks;
        var story = core;
        for (int inner = core, outer = blocks[core].Parent; outer != Tree.None; inner = outer, outer = blocks[outer].Parent)
        {
            if (blocks[inner].Is(Hints.Main) || (blocks[inner].Tag == Tag.Article && blocks[inner].Holds(headline)))
            {
                break;
            }

            var prose = blocks[outer].Prose - blocks[story].Prose;
            var rest = blocks[outer].CleanLength - blocks[story].CleanLength - prose;
            var share = blocks[story].Holds(headline) ? 1.0 : 0.35;
            var isMostlyStory = blocks[inner].Prose < blocks[story].Prose * 1.2;
            if ((prose > blocks[story].Prose * share && prose > rest * 1.5)
                || (prose > rest && isMostlyStory && (IsSection(outline, inner, headline) || Continues(outline, inner) || HasTwin(outline, inner))))
            {
                story = outer;
            }
        }

        // Rows are written as a table only from the table down.
        while (IsRows(blocks[story].Tag))
        {
            story = blocks[story].Parent;
        }

        return story;
    }

    // A story does not begin with a subheading, so the text before one belongs to it.
    private static bool IsSection(PageOutline outline, int block, int headline) =>
        headline != Tree.None && outline.Blocks[block].FirstParagraph is var first && first > headline + 1
        && outline.Paragraphs[first] is { IsHeading: true, Length: < 80 } && outline.Blocks[outline.Blocks[block].Parent].Holds(headline);

    // The rest of a story may be wrapped up after its first paragraphs, for a paywall or by a tag left open.
    private static bool Continues(PageOutline outline, int block)
    {
        var blocks = outline.Blocks;
        var (first, parent) = (blocks[block].FirstParagraph, blocks[block].Parent);
        return first > 0 && outline.Paragraphs[first - 1] is { EndsSentence: true, Prose: >= 80 } before
            && (before.Block == parent || (blocks[before.Block] is { Tag: Tag.P, IsClutter: false } && blocks[before.Block].Parent == parent));
    }

    private static bool HasTwin(PageOutline outline, int block)
    {
        var blocks = outline.Blocks;
        var names = outline.Tree.Attribute(blocks[block].Node, "class");
        var parent = blocks[block].Parent;
        for (var sibling = parent + 1; sibling < blocks[parent].End && (names is not null || blocks[block].Tag == Tag.Section); sibling = blocks[sibling].End)
        {
            if (sibling != block && blocks[sibling].Tag == blocks[block].Tag && blocks[sibling].Prose >= 80 && outline.Tree.Attribute(blocks[sibling].Node, "class") == names)
            {
                return true;
            }
        }

        return false;
    }
}
