using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>
/// Decides whether a selector's matches are the old field. Being the best on today's page is not enough, since something is the
/// best even when the field is gone. Looked at from today's page, the old field must be the best on the old one too.
/// </summary>
internal sealed class Evidence(NodeRater rater)
{
    private const double LeastLikenessAlone = 0.55;
    private const double LeastLead = 0.04;
    private const int MostRecords = 24;
    private const int MostPages = 5;
    private readonly double oldFilled = rater.Old.Count(matches => matches.Length > 0) / (double)rater.Old.Count;

    /// <summary>Whether it may stand in the old selector's place.</summary>
    public bool Accepts(Fit fit)
    {
        if (fit.All.Count == 0 || fit.HasTellingStrays || fit.Strays * 3 > fit.Changed || fit.Missed.Count > 0 || LosesTooMuch(fit))
        {
            return false;
        }
        if (fit.IsKnownByValues)
        {
            var others = fit.All.FindAll(rating => rating.Match is null);
            return (others.Count == 0 || others.Average(rating => rating.Likeness) > NodeRater.LeastLikeness) && LeadBackward(fit) > -0.1;
        }
        return fit.Likeness >= (fit.Changed == 0 && fit.Same > 0 ? NodeRater.LeastLikeness : LeastLikenessAlone) && VariesAsBefore(fit)
            && Lead(rater, fit.Matches, fit.TakesAll) > LeastLead && LeadBackward(fit) > (fit.Changed == 0 && fit.Same > 0 ? -LeastLead : LeastLead);
    }

    /// <summary>Whether the matches are better explained as another part of the old page, or are nothing like the old ones.</summary>
    public bool IsSomethingElse(Fit fit) => fit.Same * 2 <= fit.All.Count
        ? (fit.Strays * 2 > fit.All.Count && (fit.HasTellingStrays || fit.Strays > 2)) || fit.Likeness < NodeRater.LeastLikeness || LeadBackward(fit) < -0.15
        : fit.Strays > 1 && fit.Strays == fit.Changed && !fit.TakesAll;

    /// <summary>Whether it gives nothing where the old one seldom failed.</summary>
    public bool LosesTooMuch(Fit fit) => oldFilled > 0.5 && fit.Filled < 0.6 * oldFilled && !MayBeAbsent(fit.Ratings.Count(ratings => ratings.Length == 0));

    /// <summary>Whether the field was missing so often that so many pages or records may well lack it.</summary>
    public bool MayBeAbsent(int scopes) => oldFilled <= 0.5 || Math.Pow(1 - oldFilled, scopes) > 0.05;

    /// <summary>How much better the old matches fit the new than the rest of the old page does.</summary>
    public double LeadBackward(Fit fit) => Lead(rater.Reversed(fit.Matches), rater.Old, fit.TakesAll, scope => HasLostTwin(fit, scope));

    /// <summary>How much more some matches are worth than the best of the other nodes around them.</summary>
    /// <param name="countsTwins">Whether, in a scope, other nodes with the same value are rivals too.</param>
    private static double Lead(NodeRater rater, IReadOnlyList<Place[]> matches, bool takesAll, Func<int, bool>? countsTwins = null)
    {
        var all = matches.SelectMany(nodes => nodes).ToHashSet();
        var filled = Enumerable.Range(0, matches.Count).Where(scope => matches[scope].Any(node => rater.Reader.ValueOf(node) != "")).ToList();
        var paired = filled.FindAll(scope => rater.ExpectedIn(scope).Length > 0);
        var most = rater.Scopes.New[0].Node == Tree.Document ? MostPages : MostRecords;
        return Sample.Of(paired.Count > 0 ? paired : filled, most).Select(scope =>
        {
            var own = matches[scope].Where(node => rater.Reader.ValueOf(node) != "").Select(node => rater.Rate(scope, node)).ToList();
            var withTwins = countsTwins?.Invoke(scope) == true;
            bool IsSame(Rating one, Rating other) => rater.Reader.IsContainer ? AreNested(one.Node, other.Node)
                : one.Value == other.Value && (!withTwins || AreNested(one.Node, other.Node));

            // Of a list, only what is still there can be compared.
            var best = takesAll && own.Exists(rating => rating.Match is not null) ? own.FindAll(rating => rating.Match is not null) : own;
            var rivals = rater.Ranked(scope).Where(other => !all.Contains(other.Node) && !own.Exists(rating => IsSame(rating, other)))
                .Select(other => other.Worth).Concat(Enumerable.Repeat(0.0, best.Count)).Select(worth => Math.Max(worth, 0)).Take(best.Count);
            return best.Average(rating => Math.Max(rating.Worth, rating.Likeness - NodeRater.LeastLikeness)) - rivals.Average();
        }).DefaultIfEmpty().Average();
    }

    public static bool AreNested(Place one, Place other) => one.Tree == other.Tree
        && Math.Max(one.Node, other.Node) < one.Tree.End(Math.Min(one.Node, other.Node));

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
            var nodes = rater.Reach(start).Select(node => start with { Node = node }).Where(node => reader.CanRead(node) && reader.ValueOf(node) == value).ToList();
            return nodes.Where((node, index) => index == 0 || !AreNested(nodes[index - 1], node)).Count();
        }
        return Count(rater.Scopes.New[scope], rater.Reader) < Count(rater.Scopes.Old[old], rater.OldReader);
    }

    /// <summary>A label, or the heading of an error page, is the same everywhere.</summary>
    private bool VariesAsBefore(Fit fit) => rater.Reader.IsContainer || fit.All.Count < 3 || fit.All.DistinctBy(rating => rating.Value).Count() > 1
        || rater.Old.SelectMany(matches => matches).DistinctBy(rater.OldReader.ValueOf).Count() < 3;
}
