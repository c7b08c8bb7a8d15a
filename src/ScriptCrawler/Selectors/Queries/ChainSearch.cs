using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Queries;

/// <summary>
/// Finds the nearest accepted node along a chain, such as the earlier siblings. It remembers long walks, so that asking
/// from every node of a wide parent costs one pass and not one for each.
/// </summary>
internal sealed class ChainSearch(Func<int, int> next, Func<int, bool> accepts)
{
    private const int ShortWalk = 16;

    private Dictionary<int, int>? nearest;

    /// <summary>The first accepted node after <paramref name="start"/>, or <see cref="Tree.None"/>.</summary>
    public int After(int start)
    {
        var found = start;
        var steps = 0;
        do
        {
            if (nearest is not null && nearest.TryGetValue(found, out var known))
            {
                found = known;
                break;
            }

            found = next(found);
            steps++;
        }
        while (found != Tree.None && !accepts(found));

        if (steps > ShortWalk || nearest is not null)
        {
            nearest ??= [];
            for (var passed = start; steps > 0; steps--, passed = next(passed))
            {
                nearest[passed] = found;
            }
        }

        return found;
    }

    /// <summary>Caches short walks too. Use it when the test is itself a search, since the costs of nested searches multiply.</summary>
    public ChainSearch RememberingAll()
    {
        nearest = [];
        return this;
    }
}
