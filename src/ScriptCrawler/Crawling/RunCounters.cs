using System.Globalization;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Pages;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling;

/// <summary>The counts of one run, as its pages are committed. Thread-safe.</summary>
internal sealed class RunCounters(ILogger log, TimeProvider time)
{
    private readonly Lock gate = new();
    private readonly long startedAt = time.GetTimestamp();
    private readonly Counters counts = new();
    private readonly Dictionary<string, string> examples = [];
    private readonly Dictionary<string, RefusedStart> refusedStarts = [];
    private readonly List<ParkedRequest> parkedRequests = [];

    public RepeatedBodies Bodies { get; } = new(log);

    /// <summary>Null outside a crawl, where single pages are tried.</summary>
    public CrawlTelemetry? Telemetry { get; set; }

    public bool HadErrorOutsidePages { get; set; }

    public long ParkedCount
    {
        get
        {
            lock (gate)
            {
                return counts.In(Counters.Parked).Values.Sum();
            }
        }
    }

    public void Add(Counters outcome, int duplicates = 0)
    {
        lock (gate)
        {
            counts.Add(outcome);
            counts.AddDuplicates(duplicates);
        }
        Telemetry?.Add(outcome);
    }

    public void AddDuplicates(int count)
    {
        lock (gate)
        {
            counts.AddDuplicates(count);
        }
    }

    public void NoteExample(string reason, string example)
    {
        lock (gate)
        {
            examples.TryAdd(reason, example);
        }
    }

    public void NoteRefusedStart(string reason, string url)
    {
        lock (gate)
        {
            refusedStarts[reason] = refusedStarts.TryGetValue(reason, out var earlier) ? earlier with { Count = earlier.Count + 1 } : new(reason, url, 1);
        }
    }

    public void NoteParked(string callback, string url)
    {
        lock (gate)
        {
            parkedRequests.Add(new ParkedRequest(url, callback));
        }
    }

    /// <summary>For when the parked requests have been queued again.</summary>
    public void ForgetParked()
    {
        lock (gate)
        {
            parkedRequests.Clear();
            foreach (var (callback, count) in counts.In(Counters.Parked))
            {
                counts.Add(Counters.Parked, callback, -count);
            }
        }
    }

    /// <param name="totals">The whole job's counts; null while the crawl runs.</param>
    public CrawlStats ToStats(string reason, long queued, Counters? totals = null, Declarations? spider = null)
    {
        lock (gate)
        {
            var anyStartSucceeded = (totals ?? counts)[Counters.StartsSucceeded] > 0;
            var (failures, skipped) = (counts.In(Counters.Failed), counts.In(Counters.Skipped));
            if (spider?.Starts.Skipped is > 0 and var entries)
            {
                skipped[SkipReason.NotListedUrl] = entries;
            }
            return new CrawlStats
            {
                Reason = reason,
                Elapsed = time.GetElapsedTime(startedAt),
                PagesByStatus = counts.In(Counters.Status).ToDictionary(status => int.Parse(status.Key, CultureInfo.InvariantCulture), status => status.Value),
                Bytes = counts[Counters.Bytes],
                Items = counts[Counters.Items],
                Dropped = counts[Counters.Dropped],
                Redirects = counts[Counters.Redirects],
                Retries = counts[Counters.Retries],
                Queued = queued,
                Skipped = skipped,
                Files = counts.In(Counters.Files),
                Outages = counts.In(Counters.Outages),
                SameBodies = Bodies.Read(),
                Failures = failures,
                FailureExamples = new Dictionary<string, string>(examples),
                Parked = counts.In(Counters.Parked).Where(parked => parked.Value > 0).ToDictionary(),
                // The progress display asks often, and has no use for a list that may be long.
                ParkedRequests = totals is null && reason == CrawlEnding.Finished ? [] : [.. parkedRequests],
                RefusedStarts = [.. refusedStarts.Values],
                OtherRunsHadPages = totals?[Counters.Bytes] > counts[Counters.Bytes],
                OtherRunsHadItems = totals?[Counters.Items] > counts[Counters.Items],
                ScriptErrors = counts[Counters.ScriptErrors],
                HadErrorOutsidePages = HadErrorOutsidePages,
                AnyStartSucceeded = anyStartSucceeded,
                // A crawl that was stopped before it had tried anything has not failed.
                NoStartSucceeded = totals is not null && !anyStartSucceeded && (reason == CrawlEnding.Finished || failures.Count > 0 || reason == nameof(Settings.MaxTime)),
                UnmatchedRules = [.. (spider?.Rules ?? []).Select(rule => rule.Key).Where(key => totals?[Counters.RuleLinks, key] == 0)],
            };
        }
    }
}
