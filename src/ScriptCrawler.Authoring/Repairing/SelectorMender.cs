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
        rater = MovedAttribute.Of(rater) is { } name ? new NodeRater(scopes, old, reader, reader with { Attributes = [name] }, reach) : rater;
        (evidence, search) = (new Evidence(rater), new SelectorSearch(selector, text, rater));
    }

    private string? NewAttribute => rater.Reader != rater.OldReader && rater.Reader.Kind == NodeKind.Element ? rater.Reader.Attributes[0] : null;

    /// <param name="mayMove">Whether a selector that still matches may be pointed elsewhere.</param>
    public Verdict Judge(bool mayMove)
    {
        var current = search.FitOf(text) ?? FitOf([.. rater.Scopes.New.Select(_ => Array.Empty<Place>())]);
        var verdict = Judge(current, mayMove);
        return verdict with
        {
            Health = verdict.Health == Health.Works && NewAttribute is not null ? Health.Mended : verdict.Health,
            Problem = verdict.Problem == "" && NewAttribute is not null ? $"its value has moved to the attribute {NewAttribute}" : verdict.Problem,
            Attribute = NewAttribute,
            Allows = other => verdict.Fit is not { } wanted || (search.FitOf(other) is { } fit && search.GiveTheSame(fit, wanted)),
        };
    }

    public Fit FitOf(IReadOnlyList<Place[]> matches) => new(rater, matches, selector.TakesAll);

    public bool Accepts(Fit fit) => evidence.Accepts(fit);

    private Verdict Judge(Fit current, bool mayMove)
    {
        if (current.All.Count == 0)
        {
            return Replacement(_ => true) is { } found ? Mended(found, "it matches nothing")
                : evidence.MayBeAbsent(current.Matches.Count) && current.Missed.Count == 0 ? new Verdict(Health.Absent, null)
                : new Verdict(Health.Broken, null, "it matches nothing");
        }
        if (!mayMove || (current.Same == current.Expected && current.Changed == 0 && current.Same > 0 && !evidence.LosesTooMuch(current)))
        {
            return new Verdict(Health.Works, current);
        }
        var isOther = evidence.IsSomethingElse(current);
        var problem = isOther ? "it gives something else" : current.Missed.Count > 0 || evidence.LosesTooMuch(current) ? "it misses some of what it gave"
            : current.Strays > 0 ? "it gives other things too" : "it gives something else";
        return Replacement(fit => fit.Worth > current.Worth && (isOther || Improves(fit, current))) is { } better ? Mended(better, problem)
            : isOther || evidence.LosesTooMuch(current) || (!selector.TakesAll && current.Missed.Count(missed => missed.Rating.Value.Length > 5) > 0)
                ? new Verdict(Health.Broken, null, problem)
                : new Verdict(Health.Works, current);
    }

    /// <summary>Having the old values is no reason by itself: the page may show yesterday's price beside today's.</summary>
    private bool Improves(Fit fit, Fit current) => fit.Missed.Count < current.Missed.Count
        || (fit.Strays < current.Strays && fit.Same >= current.Same && (fit.IsKnownByValues || current.HasTellingStrays))
        || (fit.IsKnownByValues && fit.Same > current.Same && fit.Likeness > current.Likeness - 0.02)
        || (evidence.LosesTooMuch(current) && fit.Filled > current.Filled)
        || (fit.Likeness > current.Likeness + 0.1 && evidence.LeadBackward(current) < 0);

    /// <summary>One that is worth much less than the best is not taken just because the best was refused.</summary>
    private Trial? Replacement(Func<Fit, bool> isBetter) => rater.Old.Any(matches => matches.Length > 0) && search.Run() is [var best, ..] trials
        ? trials.Take(MostWeighed).FirstOrDefault(trial => trial.Fit.Worth >= 0.9 * best.Fit.Worth && isBetter(trial.Fit) && evidence.Accepts(trial.Fit))
        : null;

    private static Verdict Mended(Trial trial, string problem) => new(Health.Mended, trial.Fit, problem) { Text = trial.Candidate.Text };
}
