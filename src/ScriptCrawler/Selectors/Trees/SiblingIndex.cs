using System.Runtime.InteropServices;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>Each element's place among its siblings, counted once for a parent, so that :nth-child is quick in a wide one.</summary>
internal sealed class SiblingIndex(Tree tree)
{
    private readonly Rank[] ranks = new Rank[tree.Count];
    private Rank[]? ranksOfType;

    /// <summary>The element's position, from 1, among all its sibling elements or among those of its name.</summary>
    public int PositionOf(int element, bool ofType, bool fromEnd)
    {
        var ranks = ofType ? ranksOfType ??= new Rank[tree.Count] : this.ranks;
        if (ranks[element].FromEnd == 0)
        {
            Count(tree.Parent(element), ofType, ranks);
        }

        return fromEnd ? ranks[element].FromEnd : ranks[element].FromStart;
    }

    private void Count(int parent, bool ofType, Rank[] ranks)
    {
        var counts = new Dictionary<int, int>();
        foreach (var child in tree.ChildElements(parent))
        {
            ranks[child].FromStart = ++CollectionsMarshal.GetValueRefOrAddDefault(counts, ofType ? tree.Key(child) : 0, out _);
        }

        foreach (var child in tree.ChildElements(parent))
        {
            ranks[child].FromEnd = counts[ofType ? tree.Key(child) : 0] - ranks[child].FromStart + 1;
        }
    }

    private record struct Rank(int FromStart, int FromEnd);
}
