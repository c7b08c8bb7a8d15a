using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Proposing;

internal sealed record Trial(Candidate Candidate, Fit Fit);

/// <summary>Starts from the nodes that are most like the old matches, makes up selectors for them, and runs each on all the new pages.</summary>
/// <param name="text">The selector to edit; "" to write one afresh.</param>
internal sealed class SelectorSearch(TracedSelector selector, string text, NodeRater rater)
{
    private const int MostScopes = 4;
    private const int MostSeeds = 4;
    private const int MostRefined = 3;
    private readonly NewSelectors writer = new(text, selector.IsCss);
    private readonly Dictionary<string, Trial> trials = [];
    private readonly Dictionary<string, Fit> fits = [];

    /// <summary>One for each different result, the best first.</summary>
    public List<Trial> Run()
    {
        var scopes = Enumerable.Range(0, rater.Scopes.New.Count).ToList();
        var paired = scopes.FindAll(scope => rater.ExpectedIn(scope).Length > 0);
        foreach (var scope in Sample.Of(paired, MostScopes).Union(paired.Count < MostScopes ? Sample.Of(scopes, MostScopes) : []))
        {
            foreach (var seeds in SeedsIn(scope))
            {
                TryFor(scope, seeds);
            }
        }
        foreach (var trial in Ranked().Take(MostRefined).ToList())
        {
            Narrow(trial);
        }
        for (var round = 0; round < 2 && Ranked() is [{ Fit.Missed.Count: > 0 } best, ..]; round++)
        {
            Widen(best);
        }
        return Ranked();
    }

    public Fit? FitOf(string candidate)
    {
        var matches = new List<Place[]>();
        foreach (var scope in rater.Scopes.New)
        {
            if (selector.Run(candidate, scope) is not { } found)
            {
                return null;
            }
            matches.Add(found);
        }
        var key = string.Join(';', matches.Select(nodes => string.Join(',', nodes.Select(node => node.Tree.Count > 2 ? $"{node.Node}" : rater.Reader.ValueOf(node)))));
        return fits.TryGetValue(key, out var known) ? known : fits[key] = new Fit(rater, matches, selector.TakesAll);
    }

    /// <summary>The same values from the same place on the page, whether from a heading or from the link inside it.</summary>
    public bool GiveTheSame(Fit one, Fit other) => one == other || (!rater.Reader.IsContainer && one.All.Count == other.All.Count
        && one.All.Zip(other.All).All(pair => pair.First.Value == pair.Second.Value && Evidence.AreNested(pair.First.Node, pair.Second.Node)));

    private List<Trial> Ranked()
    {
        var ranked = new List<Trial>();
        foreach (var trial in trials.Values.OrderBy(trial => trial.Candidate.Cost).DistinctBy(trial => trial.Fit).OrderByDescending(trial => trial.Fit.Worth))
        {
            var same = ranked.FindIndex(better => GiveTheSame(better.Fit, trial.Fit));
            if (same < 0)
            {
                ranked.Add(trial);
            }
            else if (trial.Candidate.Cost < ranked[same].Candidate.Cost)
            {
                ranked[same] = trial;
            }
        }
        return ranked;
    }

    /// <summary>Single nodes, or for a list, the nodes that stand in like places.</summary>
    private IEnumerable<List<Rating>> SeedsIn(int scope)
    {
        var likely = rater.Ranked(scope).TakeWhile(rating => rating.Worth > 0).ToList();
        if (!selector.TakesAll)
        {
            return likely.Take(MostSeeds).Select(rating => new List<Rating> { rating });
        }
        static string PathOf(Place node) => string.Join('/', node.Tree.AncestorElements(node.Node).Prepend(node.Node).Select(node.Tree.Name));
        var groups = likely.GroupBy(rating => PathOf(rating.Node)).OrderByDescending(group => group.Sum(rating => rating.Worth)).Take(MostSeeds).ToList();
        return groups.Select(group => group.ToList())
            .SelectMany(group => new[] { group, group.FindAll(rating => rating.Worth > 0.7 * group[0].Worth), group[..Math.Min(2, group.Count)] }.DistinctBy(part => part.Count))
            .Append([.. likely.Where(rating => rating.Match is not null).DistinctBy(rating => rating.Match)]).Where(group => group.Count > 0);
    }

    private List<Trial> TryFor(int scope, List<Rating> seeds)
    {
        var (start, seed) = (rater.Scopes.New[scope], seeds[0]);
        var old = seed.Match ?? rater.Old.SelectMany(matches => matches).First();
        var kind = start.Tree.Kind(seed.Node.Node);
        var written = selector.HasVariables ? []
            : writer.For(selector.Axis is null ? start : start with { Node = Tree.Document }, [.. seeds.Select(rating => rating.Node.Node).Where(node => start.Tree.Kind(node) == kind)]);
        var edited = text == "" ? [] : new SelectorEdits(text, selector.IsCss, old, seed.Node).All();
        return [.. edited.Concat(written)
            .Where(candidate => trials.ContainsKey(candidate.Text) || selector.Run(candidate.Text, start)?.Any(node => Evidence.AreNested(node, seed.Node)) == true)
            .Select(Try).OfType<Trial>()];
    }

    private Trial? Try(Candidate candidate) => trials.TryGetValue(candidate.Text, out var known)
        ? candidate.Cost < known.Candidate.Cost ? trials[candidate.Text] = known with { Candidate = candidate } : known
        : FitOf(candidate.Text) is { } fit ? trials[candidate.Text] = new Trial(candidate, fit) : null;

    /// <summary>Leaves out what a list's selector takes besides, such as a row of headings.</summary>
    private void Narrow(Trial trial)
    {
        var nodes = trial.Fit.All.Where(rating => rating.Node.Tree.IsElement(rating.Node.Node)).ToLookup(rating => rating.Worth > 0, rating => rating.Node);
        if (selector.TakesAll && nodes.Count == 2)
        {
            writer.Without(trial.Candidate, [.. nodes[false]], [.. nodes[true]]).ToList().ForEach(candidate => Try(candidate));
        }
    }

    /// <summary>Takes in the records or pages that are built in another way.</summary>
    private void Widen(Trial trial)
    {
        var (scope, missed) = trial.Fit.Missed[0];
        var others = TryFor(scope, [.. trial.Fit.Missed.Where(other => other.Scope == scope).Select(other => other.Rating).Prepend(missed)]);
        foreach (var other in others.OrderBy(other => other.Candidate.Cost).DistinctBy(other => other.Fit).OrderByDescending(other => other.Fit.Worth).Take(8))
        {
            Try(writer.Union(trial.Candidate, other.Candidate));
        }
    }
}
