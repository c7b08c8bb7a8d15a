using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>Measures how much more some matches are worth than the other nodes around them.</summary>
internal static class Leads
{
    private const int MostRecords = 24;
    private const int MostPages = 5;
    private const int MostRivals = 12;

    /// <param name="countsTwins">Whether, in a scope, other nodes with the same value are rivals too.</param>
    public static double Of(NodeRater rater, IReadOnlyList<Place[]> matches, bool takesAll, Func<int, bool>? countsTwins = null)
    {
        var all = matches.SelectMany(nodes => nodes).ToHashSet();
        var filled = Enumerable.Range(0, matches.Count).Where(scope => matches[scope].Any(node => rater.Reader.ValueOf(node) != ""))
            .ToList();
        var paired = filled.FindAll(scope => rater.ExpectedIn(scope).Length > 0);
        var arePages = rater.Scopes.New[0].Node == Tree.Document;
        var contests = Sample.Of(paired.Count > 0 ? paired : filled, arePages ? MostPages : MostRecords)
            .ConvertAll(scope => ContestIn(rater, scope, matches[scope], all, countsTwins?.Invoke(scope) == true));
        if (takesAll || contests.Count < 4)
        {
            return contests.Select(contest =>
                contest.Worth - (contest.Rivals.Take(contest.Count).Sum(rival => Math.Max(rival.Worth, 0)) / contest.Count))
                .DefaultIfEmpty().Average();
        }

        // In one record or another, anything may come close by chance. A rival is what does so from the same place in many.
        return contests.SelectMany(contest =>
            contest.Rivals.Take(MostRivals).Select(rival => (Place: PlaceOf(rival.Node, contest.Scope), Lead: contest.Worth - rival.Worth)))
            .GroupBy(rival => rival.Place, rival => rival.Lead).Where(leads => leads.Count() * 4 >= contests.Count)
            .Select(leads => leads.Average())
            .Append(contests.Average(contest => contest.Worth)).Min();
    }

    private static Contest ContestIn(NodeRater rater, int scope, Place[] matches, HashSet<Place> all, bool countsTwins)
    {
        var own = matches.Where(node => rater.Reader.ValueOf(node) != "").Select(node => rater.Rate(scope, node)).ToList();
        bool IsSame(Rating one, Rating other) => rater.Reader.IsContainer ? Places.AreNested(one.Node, other.Node)
            : one.Value == other.Value && (!countsTwins || Places.AreNested(one.Node, other.Node));

        // Of a list, only what is still there can be compared.
        var best = own.Exists(rating => rating.Match is not null) ? own.FindAll(rating => rating.Match is not null) : own;
        return new Contest(
            rater.Scopes.New[scope],
            best.Average(rating => Math.Max(rating.Worth, rating.Likeness - NodeRater.LeastLikeness)),
            best.Count,
            rater.Ranked(scope).Where(other => !all.Contains(other.Node) && !own.Exists(rating => IsSame(rating, other))));
    }

    /// <summary>The way from its scope to a node, by tags and positions.</summary>
    private static string PlaceOf(Place node, Place scope) => string.Join('/', node.Tree.AncestorElements(node.Node).Prepend(node.Node)
        .Where(node.Tree.IsElement).TakeWhile(element => element != scope.Node).Take(2)
        .Select(element => PathStep.PositionOf(node.Tree, element).XPath));

    /// <param name="Rivals">The best first.</param>
    private sealed record Contest(Place Scope, double Worth, int Count, IEnumerable<Rating> Rivals);
}
