using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>How well what a selector gives on the new pages stands for what the script's gave on the old.</summary>
internal sealed class Fit
{
    /// <summary>A shorter value turns up elsewhere by chance.</summary>
    public const int ShortestTelling = 6;

    // In characters, of the different values that have been found again.
    private const int LeastEvidence = 9;
    private readonly NodeRater rater;

    /// <param name="matches">Those in each new scope.</param>
    public Fit(NodeRater rater, IReadOnlyList<Place[]> matches, bool takesAll)
    {
        (this.rater, Matches, TakesAll) = (rater, matches, takesAll);
        Ratings = WithoutChanceStrays([.. matches.Select((nodes, scope) => RateAll(scope, nodes))]);
        All = [.. Ratings.SelectMany(ratings => ratings)];
        Worth = All.Sum(rating => rating.Worth) - (0.02 * (matches.Sum(nodes => nodes.Length) - All.Count));
        (Same, Strays) = (All.Count(rating => rating.Match is not null), All.Count(rating => rating.IsStray));
    }

    public IReadOnlyList<Place[]> Matches { get; }

    public bool TakesAll { get; }

    /// <summary>Of the matches in each scope that give a value.</summary>
    public IReadOnlyList<Rating[]> Ratings { get; }

    public List<Rating> All { get; }

    public double Worth { get; }

    /// <summary>How many matches have their old value.</summary>
    public int Same { get; }

    public int Strays { get; }

    /// <summary>How many old matches there were in the pages or records that are still there.</summary>
    public int Expected => Enumerable.Range(0, Matches.Count).Sum(scope => rater.ExpectedIn(scope).Length);

    /// <summary>How many matches in those have another value.</summary>
    public int Changed =>
        Ratings.Where((_, scope) => rater.Scopes.OldOf[scope] >= 0).Sum(ratings => ratings.Count(rating => rating.Match is null));

    public double Likeness => All.Select(rating => rating.Likeness).DefaultIfEmpty().Average();

    /// <summary>The share of the scopes in which it gives something.</summary>
    public double Filled => Ratings.Where((ratings, scope) => ratings.Length > 0 || !rater.Scopes.MayBeEmpty(scope))
        .Select(ratings => ratings.Length > 0 ? 1.0 : 0).DefaultIfEmpty().Average();

    public bool HasTellingStrays =>
        All.Exists(rating => rating.IsStray && (rater.Reader.IsContainer || rating.Value.Length >= ShortestTelling));

    /// <summary>Whether so much has its old value that it cannot be chance.</summary>
    public bool IsKnownByValues => Same >= 0.3 * Math.Min(Expected, All.Count) && All.Where(rating => rating.Match is not null)
        .CountBy(rating => rater.Reader.IsContainer ? string.Concat(RecordIndex.LeavesOf(rating.Node).Take(4)) : rating.Value)
        .Sum(same => same.Key.Length + Math.Min(same.Value, 3)) >= LeastEvidence;

    /// <summary>The old matches that are still on the page, much as they were, and that the selector does not give.</summary>
    public List<(int Scope, Rating Rating)> Missed => field ??= [.. Enumerable.Range(0, Matches.Count).SelectMany(MissedIn)];

    /// <summary>The same scopes' matches, as the scopes of the selectors that start from them.</summary>
    public Scopes AsScopes(IReadOnlyList<Place[]> oldMatches)
    {
        List<Place> old = [.. oldMatches.SelectMany(nodes => nodes)];
        var places = old.Index().DistinctBy(pair => pair.Item).ToDictionary(pair => pair.Item, pair => pair.Index);
        var same = All.DistinctBy(rating => rating.Node).ToDictionary(rating => rating.Node, rating => rating.Match);
        var isSingle = rater.Old.All(nodes => nodes.Length <= 1);
        int OldOf(int scope, Place node)
        {
            // The only match in a page or a record is the same one, whatever it says now.
            var match = isSingle && Matches[scope].Length == 1 && rater.ExpectedIn(scope) is [var only]
                ? only
                : same.GetValueOrDefault(node);
            return match is { } found ? places[found] : -1;
        }
        return new Scopes(old, [.. Matches.SelectMany(nodes => nodes)],
            [.. Matches.SelectMany((nodes, scope) => nodes.Select(node => OldOf(scope, node)))]);
    }

    private Rating[] RateAll(int scope, Place[] nodes)
    {
        Rating[] ratings = [.. nodes.Where(node => rater.Reader.ValueOf(node) != "").Select(node => rater.Rate(scope, node))];
        if (ratings.Length < 2)
        {
            return ratings;
        }

        // Of two records, one inside the other, one is a wrapper.
        for (var index = 1; index < ratings.Length && !rater.OldNests; index++)
        {
            if (Places.AreNested(ratings[index - 1].Node, ratings[index].Node))
            {
                var worse = ratings[index].Worth <= ratings[index - 1].Worth ? index : index - 1;
                ratings[worse] = ratings[worse] with { Match = null, IsStray = true, Worth = -1 };
            }
        }

        // A value that the old selector gave once is not given twice.
        var likeliest = ratings.Where(rating => rating.Match is not null).GroupBy(rating => rating.Match!.Value)
            .ToDictionary(same => same.Key, same => same.Max(rating => rating.Likeness));
        var left = rater.ExpectedIn(scope).CountBy(KeyOf).ToDictionary();
        foreach (var (index, rating) in ratings.Index().Where(pair => pair.Item.Match is not null)
            .OrderByDescending(pair => pair.Item.Worth))
        {
            var key = KeyOf(rating.Match!.Value);
            if ((left[key] = left.GetValueOrDefault(key, 1) - 1) < 0)
            {
                var isRepeat = likeliest[rating.Match.Value] > rating.Likeness + 0.1;
                ratings[index] = rating with { Match = null, IsStray = isRepeat, Worth = isRepeat ? -1 : -0.01 };
            }
        }
        return ratings;
    }

    /// <summary>
    /// What every old page had in a teaser may be a new page's own value. It is a stray only if it comes again and again.
    /// </summary>
    private List<Rating[]> WithoutChanceStrays(List<Rating[]> ratings)
    {
        var counts = ratings.SelectMany(rated => rated).CountBy(rating => rating.Value).ToDictionary();
        return [.. ratings.Select((rated, scope) =>
            rated is [{ IsStray: true } only] && rater.Scopes.OldOf[scope] < 0 && counts.Count > 2 && counts[only.Value] == 1
                ? [only with { IsStray = false, Worth = only.Likeness - NodeRater.LeastLikeness }]
                : rated)];
    }

    private string KeyOf(Place old) =>
        rater.OldReader.IsContainer ? string.Join('\n', RecordIndex.LeavesOf(old)) : rater.OldReader.ValueOf(old);

    private IEnumerable<(int, Rating)> MissedIn(int scope)
    {
        var given = Ratings[scope].Select(rating => rating.Match).OfType<Place>().Select(KeyOf).ToHashSet();
        if (rater.ExpectedIn(scope).All(old => given.Contains(KeyOf(old)))
            || (!TakesAll && Ratings[scope] is [{ IsStray: false, Worth: > 0 }]))
        {
            return [];
        }
        return rater.NodesIn(scope).Where(node => rater.HasOldValue(scope, node)).Select(node => rater.Rate(scope, node))
            .Where(rating => rating is { Match: { } old, Worth: > 1.2 } && !given.Contains(KeyOf(old)))
            .Where(rating => rating.Likeness >= Math.Max(Likeness - 0.2, 0.5))
            .OrderByDescending(rating => rating.Worth).DistinctBy(rating => rating.Match).Select(rating => (scope, rating));
    }
}
