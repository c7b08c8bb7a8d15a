using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Finds a story's opening paragraphs, which are often set apart from the rest, under the headline.</summary>
internal static class LeadFinder
{
    // Anything shorter is a subtitle.
    private const int ShortestLead = 130;
    private const int MostLeads = 3;

    /// <summary>Gives the elements of those that stand before the story's block. One inside it is no longer taken for clutter.</summary>
    public static List<int> Find(PageOutline outline, int story, int headline)
    {
        var leads = new List<int>();
        var blocks = outline.Blocks;
        var titleEnd = HeadlineFinder.ElementOf(outline, headline) is not Tree.None and var title ? outline.Tree.End(title) : 0;
        var last = Math.Min(blocks[story].EndParagraph, headline + 40);
        for (var number = headline + 1; headline != Tree.None && number < last && leads.Count < MostLeads; number++)
        {
            ref var paragraph = ref outline.Paragraphs[number];
            var block = blocks[paragraph.Block];
            var isSummary = paragraph.Length >= ShortestLead && !paragraph.IsLink && !paragraph.EndsInEllipsis && paragraph.Start >= titleEnd;
            if (!isSummary || IsInClutter(blocks, paragraph.Block) || IsRepeated(outline, number, story))
            {
                continue;
            }

            if (blocks[story].Holds(number))
            {
                for (var outer = paragraph.Block; outer != story; outer = blocks[outer].Parent)
                {
                    blocks[outer].IsClutter = false;
                }

                break;
            }

            if (block.Paragraphs <= MostLeads && !block.Holds(headline) && !block.Holds(blocks[story]) && (leads.Count == 0 || block.Node >= outline.Tree.End(leads[^1])))
            {
                leads.RemoveAll(lead => lead > block.Node);
                leads.Add(block.Node);
            }
        }

        return leads;
    }

    private static bool IsInClutter(Span<Block> blocks, int block)
    {
        for (; block != Tree.None; block = blocks[block].Parent)
        {
            var isNamedAsLead = blocks[block].Is(Hints.Lead) && !blocks[block].Is(Hints.Clutter & ~Hints.Widget);
            if ((blocks[block].IsClutter && !isNamedAsLead) || blocks[block].Tag == Tag.Figure)
            {
                return true;
            }
        }

        return false;
    }

    // A summary may be cut from the story's first lines, or be there twice for screens of different widths.
    private static bool IsRepeated(PageOutline outline, int lead, int story)
    {
        const int Compared = 60;
        var start = outline.TextOf(outline.Paragraphs[lead], stackalloc char[Compared]);
        Span<char> buffer = stackalloc char[Compared];
        var end = Math.Min(outline.Blocks[story].EndParagraph, Math.Max(lead, outline.Blocks[story].FirstParagraph) + 10);
        for (var number = lead + 1; number < Math.Min(end, lead + 100); number++)
        {
            if (outline.TextOf(outline.Paragraphs[number], buffer).SequenceEqual(start) && !IsInClutter(outline.Blocks, outline.Paragraphs[number].Block))
            {
                return true;
            }
        }

        return false;
    }
}
