using System.Runtime.InteropServices;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>Each element's place among its siblings, counted once for a parent, so that :nth-child is quick in a wide one.</summary>
internal sealed class SiblingIndex(Tree tree)
{
    private readonly Place[] _places = new Place[tree.Count];
    private Place[]? _placesOfType;

    /// <summary>The element's position, from 1, among all its sibling elements or among those of its name.</summary>
    public int PositionOf(int element, bool ofType, bool fromEnd)
    {
        var places = ofType ? _placesOfType ??= new Place[tree.Count] : _places;
        if (places[element].FromEnd == 0)
        {
            Count(tree.Parent(element), ofType, places);
        }

        return fromEnd ? places[element].FromEnd : places[element].FromStart;
    }

    private void Count(int parent, bool ofType, Place[] places)
    {
        var counts = new Dictionary<int, int>();
        foreach (var child in tree.ChildElements(parent))
        {
            places[child].FromStart = ++CollectionsMarshal.GetValueRefOrAddDefault(counts, ofType ? tree.Key(child) : 0, out _);
        }

        foreach (var child in tree.ChildElements(parent))
        {
            places[child].FromEnd = counts[ofType ? tree.Key(child) : 0] - places[child].FromStart + 1;
        }
    }

    private record struct Place(int FromStart, int FromEnd);
}
