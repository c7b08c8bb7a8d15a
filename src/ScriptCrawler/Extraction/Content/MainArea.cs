using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>The content of a page that is no story, such as a list, a shop or a manual: all but the site's frame.</summary>
internal static class MainArea
{
    /// <summary>The largest main landmark; else the innermost "content" with the headline and most of the text; else the document.</summary>
    public static int Find(PageOutline outline, int headline)
    {
        var blocks = outline.Blocks;
        var (main, named) = (0, 0);
        for (var number = 1; number < blocks.Length; number++)
        {
            ref var block = ref blocks[number];
            if (block.Is(Hints.Main) && (main == 0 || block.Length > blocks[main].Length))
            {
                main = number;
            }

            if (block.Is(Hints.Story) && block.Length * 2L > blocks[0].Length && (headline == Tree.None || block.Holds(headline)))
            {
                named = number;
            }
        }

        return main == 0 || IsStub(blocks, main) ? named : main;
    }

    /// <summary>Leaves the frame out, unless the area has nothing else.</summary>
    public static void Trim(PageOutline outline, int area, int headline)
    {
        var length = outline.Blocks[area].Length;

        // The posts of a forum may all be named "comment", and the dishes of a restaurant "menu-item".
        var frame = FrameOf(outline, area, headline).GroupBy(block => block.Is(Hints.Navigation) ? "" : outline.ClassOf(block))
            .Where(kind => kind.Key == "" || kind.Sum(block => block.Length) * 2L <= length).SelectMany(kind => kind).ToList();
        if (length == 0 || frame.Sum(block => block.Length) < length)
        {
            frame.ForEach(block => outline.Omitted[block.Node] = true);
        }
    }

    // A landmark may hold no more than a notice or a heading, with the content after it.
    private static bool IsStub(Span<Block> blocks, int main)
    {
        const int LongestStub = 200;
        var rest = blocks[0].Length - blocks[main].Length;
        for (var number = 1; number < blocks.Length;)
        {
            var isFrame = blocks[number].Is(Hints.Frame | Hints.Header) && !blocks[number].Holds(blocks[main]);
            rest -= isFrame ? blocks[number].Length : 0;
            number = isFrame || number == main ? blocks[number].End : number + 1;
        }

        return blocks[main].Length == 0 || (blocks[main].Length < LongestStub && blocks[main].Length * 3L < rest);
    }

    // What holds the headline, most of the text or an example of code is not the frame, whatever its name.
    private static List<Block> FrameOf(PageOutline outline, int area, int headline)
    {
        var blocks = outline.Blocks;
        var frame = new List<Block>();
        var sectionEnd = area == 0 ? 0 : blocks.Length;
        for (var number = area + 1; number < blocks[area].End;)
        {
            ref var block = ref blocks[number];
            sectionEnd = block.Tag is Tag.Article or Tag.Section ? Math.Max(sectionEnd, block.End) : sectionEnd;
            var isFrame = (block.Is(Hints.Frame) || (block.Tag == Tag.Header && number >= sectionEnd))
                && !block.Holds(headline) && block.Length * 2L <= blocks[area].Length;
            if (isFrame && (!block.HasCode || block.Is(Hints.Comments)))
            {
                frame.Add(block);
            }

            number = isFrame ? block.End : number + 1;
        }

        return frame;
    }
}
