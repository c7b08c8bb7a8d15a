using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Proposing;

internal sealed record Trial(Candidate Candidate, Fit Fit);

/// <summary>
/// Starts from the nodes that are most like the old matches, makes up selectors for them, and runs each on all the new pages.
/// </summary>
/// <param name="text">The selector to edit; "" to write one afresh.</param>
internal sealed class SelectorSearch(TracedSelector selector, string text, NodeRater rater)
{
    private const int MostScopes = 4;
    private const int MostSeeds = 4;
    private const int MostRefined = 3;
    private const double FirstOfSeveralCost = 3;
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
        return WithSimplestFirst(Ranked());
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
        // What an XPath function gives is a text in a tree of its own.
        string NameOf(Place node) => node.Tree.Count > 2 ? $"{node.Node}" : rater.Reader.ValueOf(node);
        var key = string.Join(';', matches.Select(nodes => string.Join(',', nodes.Select(NameOf))));
        return fits.TryGetValue(key, out var known) ? known : fits[key] = new Fit(rater, matches, selector.TakesAll);
    }

    /// <summary>The same values from the same place on the page, whether from a heading or from the link inside it.</summary>
    public bool GiveTheSame(Fit one, Fit other) => one == other || (!rater.Reader.IsContainer && one.All.Count == other.All.Count
        && one.All.Zip(other.All)
        .All(pair => pair.First.Value == pair.Second.Value && Places.AreNested(pair.First.Node, pair.Second.Node)));

    private List<Trial> Ranked()
    {
        var ranked = new List<Trial>();
        foreach (var trial in trials.Values.OrderBy(trial => trial.Candidate.Cost).DistinctBy(trial => trial.Fit)
            .OrderByDescending(trial => trial.Fit.Worth))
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

    /// <summary>
    /// A selector that takes in more of the new records is not better for that: the old one may have passed over their like.
    /// So a small edit wins over the best one, unless the recorded values speak against it.
    /// </summary>
    private List<Trial> WithSimplestFirst(List<Trial> ranked)
    {
        var simplest = ranked.Take(MostSeeds * 3).Where(trial => trial.Candidate.IsEdit && IsNearlyAsGood(trial.Fit, ranked[0].Fit))
            .MinBy(trial => trial.Candidate.Cost);
        return simplest is null || ranked[0].Candidate.Cost <= simplest.Candidate.Cost ? ranked : [simplest, .. ranked.Except([simplest])];
    }

    private bool IsNearlyAsGood(Fit fit, Fit best)
    {
        var some = Sample.Of(fit.All, 20);
        return fit.Same >= best.Same && fit.Strays <= best.Strays && fit.Missed.Count <= best.Missed.Count
            && fit.Likeness >= best.Likeness - 0.02
            && fit.Worth >= (selector.Parent is null ? 0.75 : 0.3) * best.Worth
            && fit.Filled >= Math.Min(best.Filled, rater.OldFilled) - 0.15
            && some.Count(rating => best.All.Exists(other => Places.AreNested(rating.Node, other.Node))) >= 0.8 * some.Count;
    }

    /// <summary>Single nodes, or for a list, the nodes that stand in like places.</summary>
    private IEnumerable<List<Rating>> SeedsIn(int scope)
    {
        var likely = rater.Ranked(scope).TakeWhile(rating => rating.Worth > 0).ToList();
        if (!selector.TakesAll)
        {
            return likely.Take(MostSeeds).Select(rating => new List<Rating> { rating });
        }
        static string PathOf(Place node) =>
            string.Join('/', node.Tree.AncestorElements(node.Node).Prepend(node.Node).Select(node.Tree.Name));
        var groups = likely.GroupBy(rating => PathOf(rating.Node)).OrderByDescending(group => group.Sum(rating => rating.Worth))
            .Take(MostSeeds).ToList();
        static List<Rating>[] PartsOf(List<Rating> group) =>
            [group, group.FindAll(rating => rating.Worth > 0.7 * group[0].Worth), [.. group.Take(2)]];
        return groups.SelectMany(group => PartsOf([.. group]).DistinctBy(part => part.Count))
            .Append([.. likely.Where(rating => rating.Match is not null).DistinctBy(rating => rating.Match)])
            .Where(group => group.Count > 0);
    }

    private List<Trial> TryFor(int scope, List<Rating> seeds)
    {
        var (start, seed) = (rater.Scopes.New[scope], seeds[0]);
        var old = seed.Match ?? rater.Old.SelectMany(matches => matches).First();
        var kind = start.Tree.Kind(seed.Node.Node);
        List<int> nodes = [.. seeds.Select(rating => rating.Node.Node).Where(node => start.Tree.Kind(node) == kind)];
        var written = selector.HasVariables ? [] : writer.For(selector.Axis is null ? start : start with { Node = Tree.Document }, nodes);
        var edited = text == ""
            ? []
            : new SelectorEdits(text, selector.IsCss, old, seed.Node).All().Select(edit => edit with { IsEdit = true });
        var tried = from candidate in edited.Concat(written)
                    let matches = selector.Run(candidate.Text, start, most: 2) ?? []
                    where matches.Take(selector.TakesAll ? matches.Length : 1).Any(node => Places.AreNested(node, seed.Node))
                    let isLucky = !selector.TakesAll && !candidate.IsEdit && matches.Length > 1
                    select Try(candidate with { Cost = candidate.Cost + (isLucky ? FirstOfSeveralCost : 0) });
        return [.. tried.OfType<Trial>()];
    }

    private Trial? Try(Candidate candidate) => trials.TryGetValue(candidate.Text, out var known)
        ? candidate.Cost < known.Candidate.Cost ? trials[candidate.Text] = known with { Candidate = candidate } : known
        : FitOf(candidate.Text) is { } fit ? trials[candidate.Text] = new Trial(candidate, fit) : null;

    /// <summary>Leaves out what a list's selector takes besides, such as a row of headings.</summary>
    private void Narrow(Trial trial)
    {
        var nodes = trial.Fit.All.Where(rating => rating.Node.Tree.IsElement(rating.Node.Node))
            .ToLookup(rating => rating.Worth > 0, rating => rating.Node);
        if (selector.TakesAll && nodes.Count == 2)
        {
            writer.Without(trial.Candidate, [.. nodes[false]], [.. nodes[true]]).ToList().ForEach(candidate => Try(candidate));
        }
    }

    /// <summary>Takes in the records or pages that are built in another way.</summary>
    private void Widen(Trial trial)
    {
        var (scope, missed) = trial.Fit.Missed[0];
        var others = TryFor(scope,
            [.. trial.Fit.Missed.Where(other => other.Scope == scope).Select(other => other.Rating).Prepend(missed)]);
        foreach (var other in others.OrderBy(other => other.Candidate.Cost).DistinctBy(other => other.Fit)
            .OrderByDescending(other => other.Fit.Worth).Take(8))
        {
            Try(writer.Union(trial.Candidate, other.Candidate));
        }
    }
}
