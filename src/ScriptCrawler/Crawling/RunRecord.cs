using System.Globalization;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling;

/// <summary>The counts of one run, as its pages are committed. Thread-safe.</summary>
internal sealed class RunRecord(TimeProvider time)
{
    private readonly Lock gate = new();
    private readonly long startedAt = time.GetTimestamp();
    private readonly Tally counts = new();
    private readonly Dictionary<string, string> examples = [];

    public long ParkedCount
    {
        get
        {
            lock (gate)
            {
                return counts.In(Tally.Parked).Values.Sum();
            }
        }
    }

    public void Add(Tally outcome, int duplicates = 0)
    {
        lock (gate)
        {
            counts.Add(outcome);
            counts.AddDuplicates(duplicates);
        }
    }

    public void NoteExample(string reason, string example)
    {
        lock (gate)
        {
            examples.TryAdd(reason, example);
        }
    }

    /// <summary>For when the parked requests have been queued again.</summary>
    public void ForgetParked()
    {
        lock (gate)
        {
            foreach (var (callback, count) in counts.In(Tally.Parked))
            {
                counts.Add(Tally.Parked, callback, -count);
            }
        }
    }

    /// <param name="totals">The whole job's counts; null while the crawl runs.</param>
    public CrawlStats ToStats(string reason, long queued, Tally? totals = null, Declarations? spider = null)
    {
        lock (gate)
        {
            var anyStartSucceeded = (totals ?? counts)[Tally.StartsSucceeded] > 0;
            var failures = counts.In(Tally.Failed);
            return new CrawlStats
            {
                Reason = reason,
                Elapsed = time.GetElapsedTime(startedAt),
                PagesByStatus = counts.In(Tally.Status).ToDictionary(status => int.Parse(status.Key, CultureInfo.InvariantCulture), status => status.Value),
                Bytes = counts[Tally.Bytes],
                Items = counts[Tally.Items],
                Dropped = counts[Tally.Dropped],
                Redirects = counts[Tally.Redirects],
                Retries = counts[Tally.Retries],
                Queued = queued,
                Skipped = counts.In(Tally.Skipped),
                Files = counts.In(Tally.Files),
                Failures = failures,
                FailureExamples = new Dictionary<string, string>(examples),
                Parked = counts.In(Tally.Parked).Where(parked => parked.Value > 0).ToDictionary(),
                ScriptErrors = counts[Tally.ScriptErrors],
                AnyStartSucceeded = anyStartSucceeded,
                // A crawl that was stopped before it had tried anything has not failed.
                NoStartSucceeded = totals is not null && !anyStartSucceeded && (reason == CrawlEnding.Finished || failures.Count > 0 || reason == nameof(Settings.MaxTime)),
                UnmatchedRules = [.. (spider?.Rules ?? []).Select(rule => rule.Key).Where(key => totals?[Tally.RuleLinks, key] == 0)],
            };
        }
    }
}
