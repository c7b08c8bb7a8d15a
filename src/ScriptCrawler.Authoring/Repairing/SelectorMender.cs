using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Repairing.Proposing;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing;

/// <summary>Decides whether one use of a selector is broken, and what can take its place.</summary>
internal sealed class SelectorMender
{
    private const int MostWeighed = 3;
    private readonly TracedSelector selector;
    private readonly string text;
    private readonly NodeRater rater;
    private readonly Evidence evidence;
    private readonly SelectorSearch search;

    /// <param name="old">What it gave in each old scope: something, in at least one.</param>
    public SelectorMender(TracedSelector selector, string text, Scopes scopes, IReadOnlyList<Place[]> old, ValueReader reader)
    {
        (this.selector, this.text) = (selector, text);
        var reach = Reaches.Of(selector, scopes.Old, old);
        rater = new NodeRater(scopes, old, reader, reader, reach);
        rater = MovedAttribute.Of(rater) is { } name
            ? new NodeRater(scopes, old, reader, reader with { Attributes = [name] }, reach)
            : rater;
        (evidence, search) = (new Evidence(rater), new SelectorSearch(selector, text, rater));
    }

    private string? NewAttribute =>
        rater.Reader != rater.OldReader && rater.Reader.Kind == NodeKind.Element ? rater.Reader.Attributes[0] : null;

    /// <param name="mayMove">Whether a selector that still matches may be pointed elsewhere.</param>
    /// <param name="isRedesigned">Whether another selector has had to be mended.</param>
    public Verdict Judge(bool mayMove = true, bool isRedesigned = true)
    {
        var current = search.FitOf(text) ?? FitOf([.. rater.Scopes.New.Select(_ => Array.Empty<Place>())]);
        var verdict = !mayMove && current.All.Count > 0 ? new Verdict(Health.Works, current) : Judge(current, search.Run, isRedesigned);
        return verdict with
        {
            Health = verdict.Health == Health.Works && NewAttribute is not null ? Health.Mended : verdict.Health,
            Problem = verdict.Problem == "" && NewAttribute is not null
                ? $"its value has moved to the attribute {NewAttribute}"
                : verdict.Problem,
            Attribute = NewAttribute,
            Allows = other => verdict.Fit is not { } wanted || (search.FitOf(other) is { } fit && search.GiveTheSame(fit, wanted)),
        };
    }

    public Fit FitOf(IReadOnlyList<Place[]> matches) => new(rater, matches, selector.TakesAll);

    /// <summary>The same among a few named choices, such as a table's columns.</summary>
    public Verdict Choose(IReadOnlyList<Place[]> current, IEnumerable<(string Name, List<Place[]> Matches)> choices) => Judge(
        FitOf(current),
        () => [.. choices.Select(choice => new Trial(new Candidate(choice.Name, 0), FitOf(choice.Matches)))
            .OrderByDescending(trial => trial.Fit.Worth)],
        isRedesigned: true);

    private static Verdict Mended(Trial trial, string problem) => new(Health.Mended, trial.Fit, problem) { Text = trial.Candidate.Text };

    private Verdict Judge(Fit current, Func<List<Trial>> trials, bool isRedesigned)
    {
        if (current.All.Count > 0)
        {
            var isAsRecorded = current is { Changed: 0, Same: > 0 } && current.Same == current.Expected && !evidence.LosesTooMuch(current);
            return isAsRecorded ? new Verdict(Health.Works, current) : JudgeChanged(current, trials);
        }

        // One badge may have gone and another come, on a site that is as it was.
        var mayBeAbsent = evidence.MayBeAbsent(current.Matches.Count);
        if (Replacement(trials, fit => !mayBeAbsent || isRedesigned || fit.Same > 0) is { } found)
        {
            return Mended(found, "it matches nothing");
        }
        return new Verdict(mayBeAbsent && current.Missed.Count == 0 ? Health.Absent : Health.Broken, null, "it matches nothing");
    }

    private Verdict JudgeChanged(Fit current, Func<List<Trial>> trials)
    {
        var (isOther, losesTooMuch) = (evidence.IsSomethingElse(current), evidence.LosesTooMuch(current));
        var problem = !isOther && (losesTooMuch || current.Missed.Count > 0) ? "it misses some of what it gave"
            : !isOther && current.Strays > 0 ? "it gives other things too"
            : "it gives something else";
        if (Replacement(trials, fit => fit.Worth > current.Worth && (isOther || Improves(fit, current))) is { } better)
        {
            return Mended(better, problem);
        }
        var missesValues = !selector.TakesAll && current.Missed.Exists(missed => missed.Rating.Value.Length >= Fit.ShortestTelling);
        return isOther || losesTooMuch || missesValues ? new Verdict(Health.Broken, null, problem) : new Verdict(Health.Works, current);
    }

    /// <summary>Having the old values is no reason by itself: the page may show yesterday's price beside today's.</summary>
    private bool Improves(Fit fit, Fit current) => fit.Missed.Count < current.Missed.Count
        || (fit.Strays < current.Strays && fit.Same >= current.Same && (fit.IsKnownByValues || current.HasTellingStrays))
        || (fit.IsKnownByValues && fit.Same > current.Same && fit.Likeness > current.Likeness - 0.02)
        || (evidence.LosesTooMuch(current) && fit.Filled > current.Filled)
        || (fit.Likeness > current.Likeness + 0.1 && evidence.LeadBackward(current) < 0);

    /// <summary>One that is worth much less than the best is not taken just because the best was refused.</summary>
    private Trial? Replacement(Func<List<Trial>> trials, Func<Fit, bool> isBetter)
    {
        var ranked = rater.OldFilled > 0 ? trials() : [];
        return ranked.Take(MostWeighed)
            .FirstOrDefault(trial => trial.Fit.Worth >= 0.9 * ranked[0].Fit.Worth && isBetter(trial.Fit) && evidence.Accepts(trial.Fit));
    }
}
