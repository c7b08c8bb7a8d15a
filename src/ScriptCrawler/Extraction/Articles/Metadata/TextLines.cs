using System.Text;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>The visible text of a range of nodes, line by line.</summary>
internal static class TextLines
{
    /// <summary>Lines are cut here: titles, names and dates are shorter, or stand at the start.</summary>
    public const int LongestLine = 400;

    private const int MostNodes = 80;

    public static bool IsSmall(Tree tree, int element) => tree.End(element) - element <= MostNodes;

    /// <summary>The lines of a small element; none for one that holds much else.</summary>
    public static List<string> Of(Tree tree, int element) =>
        IsSmall(tree, element) ? [.. Between(tree, element + 1, tree.End(element)).Select(line => line.Text)] : [];

    /// <summary>Each line with its first text node.</summary>
    public static IEnumerable<(int Node, string Text)> Between(Tree tree, int start, int end)
    {
        var text = new StringBuilder();
        var (first, blockEnds) = (Tree.None, new Stack<int>());
        for (var node = start; node < end; node++)
        {
            if (tree.IsAttached(node))
            {
                continue;
            }

            var isBreak = false;
            while (blockEnds.TryPeek(out var blockEnd) && blockEnd <= node)
            {
                blockEnds.Pop();
                isBreak = true;
            }

            if (tree.HtmlTag(node).Is(TagTraits.Block))
            {
                blockEnds.Push(tree.End(node));
                isBreak = true;
            }

            if (isBreak && text.Length > 0)
            {
                yield return (first, text.ToString().Squish());
                text.Clear();
            }

            if (VisibleText.IsHidden(tree, node) || tree.HtmlTag(node) == Tag.Select)
            {
                node = tree.End(node) - 1;
            }
            else if (tree.Kind(node) == NodeKind.Text && text.Length < LongestLine)
            {
                first = text.Length == 0 ? node : first;
                Append(text, tree.Peek(node));
            }
            else if (text.Length > 0 && IsSeparateField(tree, node))
            {
                text.Append(' ');
            }
        }

        if (text.Length > 0)
        {
            yield return (first, text.ToString().Squish());
        }
    }

    // A style sheet sets <span>Sport</span><span>Headline</span> apart. Single letters are parts of one word.
    private static bool IsSeparateField(Tree tree, int node) =>
        tree.HtmlTag(node) == Tag.Span && tree.Kind(node - 1) == NodeKind.Text && tree.Parent(node - 1) != tree.Parent(node) && tree.Peek(node - 1).Length > 3;

    private static void Append(StringBuilder text, ReadOnlySpan<char> more)
    {
        var words = more.Trim();
        if (text.Length > 0 && more is [var first, ..] && char.IsWhiteSpace(first))
        {
            text.Append(' ');
        }

        text.Append(words[..Math.Min(words.Length, LongestLine)]);
        if (!words.IsEmpty && char.IsWhiteSpace(more[^1]))
        {
            text.Append(' ');
        }
    }
}
