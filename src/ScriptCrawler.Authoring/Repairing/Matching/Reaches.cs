using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>Where a selector's matches are looked for.</summary>
internal static class Reaches
{
    // About a screenful of markup on either side.
    private const int Nearby = 600;

    /// <summary>Inside the scope; and near it too, if the old selector looked outside.</summary>
    public static Func<Place, IEnumerable<int>> Of(TracedSelector selector, IReadOnlyList<Place> scopes, IReadOnlyList<Place[]> matches)
    {
        if (selector.Axis is { } axis)
        {
            return scope => axis(scope.Tree, scope.Node);
        }
        var offsets = scopes.Zip(matches).SelectMany(pair => pair.Second.Where(match => match.Tree == pair.First.Tree).Select(match =>
            (Before: pair.First.Node - match.Node, After: match.Tree.End(match.Node) - match.Tree.End(pair.First.Node)))).DefaultIfEmpty()
                .ToList();
        static int Room(int used) => used > 0 ? Math.Min((2 * used) + 20, used + Nearby) : 0;
        var (before, after) = (Room(offsets.Max(offset => offset.Before)), Room(offsets.Max(offset => offset.After)));
        return scope =>
        {
            var (start, end) = (Math.Max(scope.Node - before, 1), Math.Min(scope.Tree.End(scope.Node) + after, scope.Tree.Count));
            return Enumerable.Range(start, Math.Max(end - start, 0));
        };
    }
}
