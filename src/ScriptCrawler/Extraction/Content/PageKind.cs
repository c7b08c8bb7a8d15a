using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Tells a page with a story from a list, a shop or a manual, where links and short lines are content too.</summary>
internal static class PageKind
{
    private const int ShortestStory = 60;

    // A shorter text may only introduce a list or describe a product.
    private const int FullStory = 900;

    public static bool IsStory(PageOutline outline, int storyNumber, int areaNumber, int headline)
    {
        var (story, area) = (outline.Blocks[storyNumber], outline.Blocks[areaNumber]);
        var claims = PageClaims.Of(outline.Tree);
        var around = HintsAround(outline, storyNumber, headline);
        if (story.Prose < ShortestStory || around.HasFlag(Hints.Comments) || claims.IsProduct || claims.IsChapter || (outline.HasPermalinks && !claims.IsDated))
        {
            return false;
        }

        var text = Measure(outline, area, story, headline);
        if (claims.IsDated)
        {
            return story.Prose * 20L >= text.InArea;
        }

        var (besides, isAside) = (text.InArea - text.InStory, (around & (Hints.Frame | Hints.Promotion)) != 0);
        if (IsOneOfManyPosts(outline, storyNumber) || (besides * 4L > text.InStory && isAside))
        {
            return false;
        }

        if (claims.IsArticle)
        {
            return story.Prose * 20L >= text.InArea && story.Prose * 5L >= text.InStory;
        }

        var isManual = text.CodeParagraphs >= 2 && text.InStory * 3L >= text.InArea * 2L && !HasComments(outline, area);
        var isProse = story.Prose * 5L >= text.InStory * 2L && story.LinkLength * 3L <= story.CleanLength && story.Score * 4 >= story.Prose;
        var isCentral = (area.Holds(story) || story.Holds(area) || (story.Prose > besides * 3L && !isAside)) && text.ParagraphsAfterHeadline <= 25 + (story.Prose / 300);
        var isWhole = story.Prose >= FullStory || text.InStory * (IsNamed(outline, storyNumber) ? 2.5 : 1.4) >= text.InArea;
        return !isManual && isProse && isCentral && isWhole;
    }

    // The figures leave the site's frame out.
    private static (int InArea, int InStory, int CodeParagraphs, int ParagraphsAfterHeadline) Measure(PageOutline outline, in Block area, in Block story, int headline)
    {
        var blocks = outline.Blocks;
        var inFrame = new bool[blocks.Length];
        for (var number = 1; number < blocks.Length; number++)
        {
            inFrame[number] = inFrame[blocks[number].Parent] || (blocks[number].IsClutter && blocks[number].Is(Hints.Frame));
        }

        var (inArea, inStory, code, between) = (0, 0, 0, 0);
        for (var number = 0; number < outline.Paragraphs.Length; number++)
        {
            ref var paragraph = ref outline.Paragraphs[number];
            if (!inFrame[paragraph.Block])
            {
                inArea += area.Holds(number) || story.Holds(number) ? paragraph.Length : 0;
                inStory += story.Holds(number) ? paragraph.Length : 0;
                code += story.Holds(number) && paragraph.HasCode ? 1 : 0;
                between += headline != Tree.None && number > headline && number < story.FirstParagraph ? 1 : 0;
            }
        }

        return (inArea, inStory, code, between);
    }

    // As on a blog's front page, where each post has a title that links to it.
    private static bool IsOneOfManyPosts(PageOutline outline, int story)
    {
        var blocks = outline.Blocks;
        for (var post = story; post > 0; post = blocks[post].Parent)
        {
            if (!HasLinkedTitle(outline, blocks[post]))
            {
                continue;
            }

            var (parent, posts, name) = (blocks[post].Parent, 0, outline.ClassOf(blocks[post]));
            for (var sibling = parent + 1; sibling < blocks[parent].End; sibling = blocks[sibling].End)
            {
                var isPost = sibling != post && blocks[sibling].Tag == blocks[post].Tag && HasLinkedTitle(outline, blocks[sibling])
                    && outline.ClassOf(blocks[sibling]) == name;
                posts += !isPost ? 0 : blocks[sibling].Prose * 2L > blocks[post].Prose ? 2 : 1;
            }

            // Two more of any length, or one as long as this.
            if (posts >= 2)
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasLinkedTitle(PageOutline outline, in Block block)
    {
        foreach (ref var paragraph in outline.Paragraphs.Slice(block.FirstParagraph, Math.Min(block.Paragraphs, 4)))
        {
            if (paragraph.IsHeading && paragraph.IsLink)
            {
                return true;
            }
        }

        return false;
    }

    // The longest text of a page that has no story is often in its footer, its side column or its comments.
    private static Hints HintsAround(PageOutline outline, int story, int headline)
    {
        var blocks = outline.Blocks;
        var hints = Hints.None;
        for (var outer = story; outer > 0; outer = blocks[outer].Parent)
        {
            ref var block = ref blocks[outer];
            if (block.Is(Hints.Story | Hints.Main) && block.Holds(headline))
            {
                return block.Tag == Tag.Article ? hints & Hints.Comments : hints;
            }

            hints |= block.Is(Hints.Story) || (block.Holds(headline) && block.Length * 2L >= blocks[0].Length) ? Hints.None : block.Hints;
        }

        return hints;
    }

    private static bool IsNamed(PageOutline outline, int story) =>
        outline.Blocks[story].Is(Hints.Story) || (story > 0 && outline.Blocks[outline.Blocks[story].Parent].Is(Hints.Story));

    private static bool HasComments(PageOutline outline, in Block area)
    {
        foreach (ref var block in outline.Blocks)
        {
            if (block.Is(Hints.Comments) && area.Holds(block))
            {
                return true;
            }
        }

        return false;
    }
}
