using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Tells a page with a story from a list, a shop or a manual, where links and short lines are content too.</summary>
internal static class PageKind
{
    [Flags]
    private enum Claims
    {
        None = 0,
        Article = 1,
        Dated = 2,
        Product = 4,
        Chapter = 8,
    }

    public static bool IsStory(PageOutline outline, int storyNumber, int areaNumber, int headline)
    {
        var (story, area) = (outline.Blocks[storyNumber], outline.Blocks[areaNumber]);
        var claims = ClaimsOf(outline.Tree);
        var isManual = claims.HasFlag(Claims.Chapter) || (outline.HasPermalinks && !claims.HasFlag(Claims.Dated));
        if (isManual || story.Prose < 60)
        {
            return false;
        }

        var (length, gap) = Measure(outline, area, story, headline);
        if ((claims & (Claims.Article | Claims.Dated)) != 0)
        {
            return story.Prose * 20L >= length;
        }

        if (claims.HasFlag(Claims.Product) || story.Prose * 5L < story.CleanLength * 2L || !(area.Holds(story) || story.Holds(area) || story.Prose > length * 3L))
        {
            return false;
        }

        // The text under a shop's list is far from the headline, and the text above one is short.
        return gap <= 25 + (story.Prose / 300) && (story.Prose >= 900 || story.CleanLength * 2L >= length);
    }

    // The length of the area's text outside the frame, and how many of these paragraphs stand between the headline and the story.
    private static (int Length, int Gap) Measure(PageOutline outline, in Block area, in Block story, int headline)
    {
        var blocks = outline.Blocks;
        var inFrame = new bool[blocks.Length];
        for (var number = 1; number < blocks.Length; number++)
        {
            inFrame[number] = inFrame[blocks[number].Parent] || (blocks[number].IsClutter && blocks[number].Is(Hints.Frame));
        }

        var (length, gap) = (0, 0);
        for (var number = area.FirstParagraph; number < area.EndParagraph; number++)
        {
            if (!inFrame[outline.Paragraphs[number].Block])
            {
                length += outline.Paragraphs[number].Length;
                gap += headline != Tree.None && number > headline && number < story.FirstParagraph ? 1 : 0;
            }
        }

        return (length, gap);
    }

    private static Claims ClaimsOf(Tree tree)
    {
        var claims = Claims.None;
        foreach (var meta in tree.Descendants(Tree.Document, Tag.Meta))
        {
            claims |= (tree.Attribute(meta, "property") ?? tree.Attribute(meta, "itemprop") ?? tree.Attribute(meta, "name")) switch
            {
                "og:type" => ClaimOf(tree.Attribute(meta, "content") ?? ""),
                "article:published_time" => Claims.Dated,
                "price" or "priceCurrency" or "product:price:amount" or "og:price:amount" => Claims.Product,
                _ => Claims.None,
            };
        }

        // Only the pages of a book link to the part that they are in.
        return tree.Descendants(Tree.Document, Tag.Link).Any(link => tree.HasWord(link, "rel", "up")) && claims == Claims.None ? Claims.Chapter : claims;
    }

    private static Claims ClaimOf(string type) =>
        type.Contains("article", StringComparison.OrdinalIgnoreCase) ? Claims.Article
        : type.Contains("product", StringComparison.OrdinalIgnoreCase) || type.EndsWith("item", StringComparison.OrdinalIgnoreCase) ? Claims.Product
        : Claims.None;
}
