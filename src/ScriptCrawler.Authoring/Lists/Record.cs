using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>One entry of a list.</summary>
/// <param name="Head">The element that the spider's loop finds.</param>
/// <param name="Tail">The siblings after it that belong to it, as a dd does to its dt.</param>
internal sealed record Record(PageLayout Layout, int Head, int[] Tail)
{
    private const int LongestTail = 6;

    public Tree Tree => Layout.Tree;

    /// <summary>The number after its last node.</summary>
    public int End => Tree.End(Tail is [.., var last] ? last : Head);

    public int TextLength => Layout.TextLength(Head) + Tail.Sum(Layout.TextLength);

    public bool Holds(int node) => node >= Head && node < End;

    /// <summary>The records that a run of elements begins.</summary>
    public static List<Record> Of(PageLayout layout, IReadOnlyList<int> heads)
    {
        var isHead = heads.ToHashSet();
        var tails = heads.Select(head => layout.Tree.FollowingElements(head).TakeWhile(next => !isHead.Contains(next)).Take(LongestTail).ToArray()).ToList();
        if (!BelongToHeads(layout, heads, tails))
        {
            return [.. heads.Select(head => new Record(layout, head, []))];
        }

        // What follows the last record may be the rest of the page.
        var kinds = tails.SkipLast(1).SelectMany(tail => tail).Select(element => KindOf(layout, element)).ToHashSet();
        tails[^1] = [.. tails[^1].Take(tails.SkipLast(1).Max(tail => tail.Length)).TakeWhile(element => kinds.Contains(KindOf(layout, element)))];
        return [.. heads.Zip(tails, (head, tail) => new Record(layout, head, tail))];
    }

    private static bool BelongToHeads(PageLayout layout, IReadOnlyList<int> heads, List<int[]> tails)
    {
        var shown = tails.ConvertAll(tail => Array.FindAll(tail, layout.ShowsAnything));
        var tree = layout.Tree;
        if (heads.Count < 2 || shown.SkipLast(1).Count(tail => tail.Length > 0) * 10 < (heads.Count - 1) * 6
            || heads.Zip(heads.Skip(1)).Count(pair => tree.Parent(pair.First) == tree.Parent(pair.Second)) * 2 < heads.Count - 1
            || heads.Index().Count(head => shown[head.Index].Any(next => layout.AreAlike(head.Item, next))) * 3 > heads.Count)
        {
            return false;
        }

        // If the first record also has before it what the others have, and the last has no such thing after it, that is where records begin.
        return shown[0] is not [.., var beforeSecond]
            || shown[^1].Any(element => KindOf(layout, element) == KindOf(layout, beforeSecond))
            || ShownBefore(layout, heads[0]) is not (not Tree.None and var beforeFirst)
            || KindOf(layout, beforeFirst) != KindOf(layout, beforeSecond);
    }

    private static int ShownBefore(PageLayout layout, int element)
    {
        do
        {
            element = layout.Tree.PreviousElement(element);
        }
        while (element != Tree.None && !layout.ShowsAnything(element));
        return element;
    }

    private static (int Tag, string? Class) KindOf(PageLayout layout, int element) => (layout.Tree.Key(element), layout.Classes(element).FirstOrDefault());
}
