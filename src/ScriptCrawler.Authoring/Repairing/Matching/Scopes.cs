using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>The pages or records that a selector starts from, then and now.</summary>
/// <param name="OldOf">For each new one, the place of the same among the old, or -1.</param>
internal sealed record Scopes(IReadOnlyList<Place> Old, IReadOnlyList<Place> New, IReadOnlyList<int> OldOf)
{
    private const int MostExamples = 6;
    private const int MostCompared = 60;

    /// <summary>Whether a new scope is a page that nothing links to any more, such as the end of a list that has become shorter.</summary>
    public Func<int, bool> MayBeEmpty { get; init; } = _ => false;

    public Scopes Reversed()
    {
        var newOf = Enumerable.Repeat(-1, Old.Count).ToArray();
        foreach (var (fresh, old) in OldOf.Index().Where(pair => pair.Item >= 0))
        {
            newOf[old] = fresh;
        }
        return new Scopes(New, Old, newOf);
    }

    /// <summary>Whether the old and the new records show the same kinds of thing in the same order. A page is taken to.</summary>
    public bool KeepsOrder()
    {
        if (New.Count == 0 || New[0].Node == Tree.Document)
        {
            return true;
        }
        static List<string> KindsIn(Place scope) => [.. PageValues.Of(scope.Tree).LeavesOf(scope.Node).Take(MostCompared)
            .Select(leaf => $"{ValueShapes.KindOf(leaf)} {leaf.Length > 25} {leaf.Count(letter => letter == '/')}")];
        var old = Sample.Of(Old, MostExamples).ConvertAll(KindsIn);
        return Sample.Of(New, MostExamples).Select(KindsIn).Average(fresh => old.Max(kinds => InSameOrder(kinds, fresh))) > 0.85;
    }

    /// <summary>Whether a word is in the names of both designs.</summary>
    public Func<string, bool> LastingWords()
    {
        static HashSet<string> WordsOf(IEnumerable<Place> scopes) =>
            [.. scopes.Select(scope => scope.Tree).Distinct().SelectMany(tree => PageValues.Of(tree).NameWords)];
        var words = WordsOf(Old);
        words.IntersectWith(WordsOf(New));
        return word => word.Length > 1 && !char.IsDigit(word[0]) && words.Contains(word);
    }

    /// <summary>The longest common subsequence, as a share of the longer list.</summary>
    private static double InSameOrder(List<string> one, List<string> other)
    {
        var lengths = new int[other.Count + 1];
        foreach (var kind in one)
        {
            for (int column = 1, diagonal = 0; column <= other.Count; column++)
            {
                var longest = kind == other[column - 1] ? diagonal + 1 : Math.Max(lengths[column], lengths[column - 1]);
                (diagonal, lengths[column]) = (lengths[column], longest);
            }
        }
        return lengths[^1] / (double)Math.Max(Math.Max(one.Count, other.Count), 1);
    }
}
