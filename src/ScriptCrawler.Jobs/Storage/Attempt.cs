using System.Runtime.InteropServices;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Storage;

/// <summary>
/// One try at a request. A feed that was cut short, or a page that failed, is tried again; what the earlier try
/// committed is provisional, and this one takes its place.
/// </summary>
internal sealed class Attempt(long request, Counters? earlier)
{
    /// <summary>The groups of counts that <c>job retry</c> clears.</summary>
    public static readonly string[] FailureGroups = [Counters.Failed, Counters.ScriptErrors];

    private Counters? failures;
    private Dictionary<Fingerprint, int>? repeats;
    private bool hasResults;

    /// <summary>The counts to take back if the request is tried again; null if no try has left anything.</summary>
    public Counters? Provisional { get; private set; } = earlier;

    /// <summary>Whether the next results replace those of an earlier try.</summary>
    public bool ReplacesEarlier => !hasResults && Provisional is not null;

    /// <summary>Accounts for an outcome that has results, and gives the change to the job's totals.</summary>
    public Counters Count(PageOutcome outcome)
    {
        if (outcome is { Kind: OutcomeKind.Done, Failure: null } && Provisional is null)
        {
            return outcome.Counts;
        }
        var change = new Counters();
        if (!hasResults)
        {
            foreach (var (key, count) in (Provisional ?? new Counters()).All)
            {
                change.Add(key.Group, key.Name, -count);
            }
            (Provisional, failures, hasResults) = (new Counters(), new Counters(), true);
        }
        foreach (var (key, count) in outcome.Counts.All)
        {
            var isFailure = FailureGroups.Contains(key.Group);
            (isFailure ? failures : Provisional)!.Add(key.Group, key.Name, count);
            change.Add(key.Group, key.Name, isFailure ? 0 : count);
        }
        // Failures count once the request has failed, so that a retry can clear them all.
        if (outcome.Kind == OutcomeKind.Done)
        {
            change.Add(failures!);
        }
        return change;
    }

    /// <summary>What a request that may be repeated is known by: the same for every try, so that only one of them queues it.</summary>
    public Fingerprint KeyOfRepeat(Fingerprint fingerprint)
    {
        var number = CollectionsMarshal.GetValueRefOrAddDefault(repeats ??= [], fingerprint, out _)++;
        return fingerprint.Salted(FormattableString.Invariant($"repeat {number} from {request}"));
    }
}
