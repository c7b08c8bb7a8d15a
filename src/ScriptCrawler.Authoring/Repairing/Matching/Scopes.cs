using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>The pages or records that a selector starts from, then and now.</summary>
/// <param name="OldOf">For each new one, the place of the same among the old, or -1.</param>
internal sealed record Scopes(IReadOnlyList<Place> Old, IReadOnlyList<Place> New, IReadOnlyList<int> OldOf)
{
    public Scopes Reversed()
    {
        var newOf = Enumerable.Repeat(-1, Old.Count).ToArray();
        foreach (var (fresh, old) in OldOf.Index().Where(pair => pair.Item >= 0))
        {
            newOf[old] = fresh;
        }
        return new Scopes(New, Old, newOf);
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
}
