using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Adds up the prose in each block.</summary>
internal static class BlockScorer
{
    public static void Score(PageOutline outline)
    {
        var blocks = outline.Blocks;
        foreach (ref var block in blocks)
        {
            (block.CleanLength, block.LinkLength, block.Prose, block.Score) = (0, 0, 0, 0);
        }

        foreach (ref var paragraph in outline.Paragraphs)
        {
            ref var block = ref blocks[paragraph.Block];
            block.CleanLength += paragraph.Length;
            block.LinkLength += paragraph.LinkLength;
            block.Prose += paragraph.Prose;
            block.Score += paragraph.Prose;
        }

        for (var number = blocks.Length - 1; number > 0; number--)
        {
            ref var block = ref blocks[number];
            ref var parent = ref blocks[block.Parent];
            if (!block.IsClutter)
            {
                parent.CleanLength += block.CleanLength;
                parent.LinkLength += block.LinkLength;
                parent.Prose += block.Prose;
                parent.Score += IsInFlow(block) || block.Length == parent.Length ? block.Score : block.Score * 0.6f;
            }
        }
    }

    /// <summary>Whether a block is a piece of running text, such as a paragraph or a list, rather than a division of the page.</summary>
    public static bool IsInFlow(in Block block) =>
        block.Paragraphs <= 1 || block.Tag is Tag.P or Tag.Ul or Tag.Ol or Tag.Dl or Tag.Dd or Tag.Blockquote or Tag.Pre or Tag.Tr or Tag.Tbody;
}
