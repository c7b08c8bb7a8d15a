using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>
/// Decides whether a selector's matches are the old field. Being the best on today's page is not enough, since something is the
/// best even when the field is gone. Looked at from today's page, the old field must be the best on the old one too.
/// </summary>
internal sealed class Evidence(NodeRater rater)
{
    private const double LeastLikenessAlone = 0.55;
    private const double LeastLikenessOfMany = 0.48;
    private const double LeastLead = 0.04;
    private readonly double oldFilled = rater.OldFilled;

    /// <summary>Whether it may stand in the old selector's place.</summary>
    public bool Accepts(Fit fit) => fit is { All.Count: > 0, HasTellingStrays: false, Missed.Count: 0 }
        && !LosesTooMuch(fit)
        && AreStraysByChance(fit)
        && (fit.IsKnownByValues ? AcceptsByValues(fit) : AcceptsByLikeness(fit));

    /// <summary>Whether the matches are better explained as another part of the old page, or are nothing like the old ones.</summary>
    public bool IsSomethingElse(Fit fit)
    {
        if (fit.Same * 2 > fit.All.Count)
        {
            return fit.Strays > 1 && fit.Strays == fit.Changed && !fit.TakesAll;
        }
        var isMostlyStrays = fit.Strays * 2 > fit.All.Count && (fit.HasTellingStrays || fit.Strays > 2);
        return isMostlyStrays || fit.Likeness < NodeRater.LeastLikeness || LeadBackward(fit) < -0.15;
    }

    /// <summary>Whether it gives nothing where the old one seldom failed.</summary>
    public bool LosesTooMuch(Fit fit) =>
        oldFilled > 0.5 && fit.Filled < 0.6 * oldFilled && !MayBeAbsent(fit.Ratings.Count(ratings => ratings.Length == 0));

    /// <summary>Whether the field was missing so often that so many pages or records may well lack it.</summary>
    public bool MayBeAbsent(int scopes) => oldFilled <= 0.5 || Math.Pow(1 - oldFilled, scopes) > 0.05;

    /// <summary>How much better the old matches fit the new than the rest of the old page does.</summary>
    public double LeadBackward(Fit fit) => Leads.Of(rater.Reversed(fit.Matches), rater.Old, fit.TakesAll, scope => HasLostTwin(fit, scope));

    private bool AcceptsByValues(Fit fit)
    {
        var likenessOfChanged = fit.All.Where(rating => rating.Match is null).Select(rating => rating.Likeness).DefaultIfEmpty(1).Average();
        return likenessOfChanged > Math.Min(0.7 * fit.Likeness, NodeRater.LeastLikeness) && LeadBackward(fit) > -0.1;
    }

    private bool AcceptsByLikeness(Fit fit)
    {
        // Values that are too few or too short to be sure by still count for something.
        var isUnchanged = fit is { Changed: 0, Same: > 0 };
        var leastLikeness = isUnchanged ? NodeRater.LeastLikeness : fit.All.Count >= 5 ? LeastLikenessOfMany : LeastLikenessAlone;
        var filled = fit.Ratings.Count(ratings => ratings.Length > 0) / (double)fit.Ratings.Count;
        var isAsCommon = filled < oldFilled + 0.5 && fit.All.Count >= Math.Min(3, rater.Old.Max(matches => matches.Length));

        // With its place gone too, there is less to know a field by.
        var leastLead = rater.Scopes.KeepsOrder() ? LeastLead : 2 * LeastLead;
        return fit.Likeness >= leastLikeness && isAsCommon && VariesAsBefore(fit) && !HasUnlikelyValues(fit)
            && Leads.Of(rater, fit.Matches, fit.TakesAll) > leastLead
            && LeadBackward(fit) > (isUnchanged ? -LeastLead : leastLead);
    }

    /// <summary>Whether the value is shown in fewer places than it was, so that the one left may be the teaser and not the field.</summary>
    private bool HasLostTwin(Fit fit, int old)
    {
        if (rater.Reader.IsContainer || rater.Scopes.OldOf.ToList().IndexOf(old) is not (>= 0 and var scope)
            || fit.Ratings[scope] is not [{ Match: not null, Value: var value }, ..])
        {
            return false;
        }
        int Count(Place start, ValueReader reader)
        {
            var nodes = rater.Reach(start).Select(node => start with { Node = node })
                .Where(node => reader.CanRead(node) && reader.ValueOf(node) == value).ToList();
            return nodes.Where((node, index) => index == 0 || !Places.AreNested(nodes[index - 1], node)).Count();
        }
        return Count(rater.Scopes.New[scope], rater.Reader) < Count(rater.Scopes.Old[old], rater.OldReader);
    }

    /// <summary>A count that has changed may happen to be another count's old value.</summary>
    private bool AreStraysByChance(Fit fit) => fit.Strays * 3 <= fit.Changed || (fit.Same > 4 * fit.Strays && LeadBackward(fit) > 0.5);

    /// <summary>Whether the records that are still there have values that their old ones would not have become.</summary>
    private bool HasUnlikelyValues(Fit fit)
    {
        var pairs = fit.Ratings.SelectMany((ratings, scope) => ratings.Take(1).Zip(rater.ExpectedIn(scope))).ToList();
        return !fit.TakesAll && !rater.Reader.IsContainer && pairs.Count >= 3
            && pairs.Count(pair => Meanings.MayBecome(rater.OldReader.ValueOf(pair.Second), pair.First.Value)) * 2 < pairs.Count;
    }

    /// <summary>A label, or the heading of an error page, is the same everywhere.</summary>
    private bool VariesAsBefore(Fit fit) =>
        rater.Reader.IsContainer || fit.All.Count < 3 || fit.All.DistinctBy(rating => rating.Value).Count() > 1
        || rater.Old.SelectMany(matches => matches).DistinctBy(rater.OldReader.ValueOf).Count() < 3;
}
