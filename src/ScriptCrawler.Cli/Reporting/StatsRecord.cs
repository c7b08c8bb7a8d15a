using System.Text.Json.Serialization;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Jobs.History;
using ScriptCrawler.Spiders;
using Counts = System.Collections.Generic.IReadOnlyDictionary<string, long>;

namespace ScriptCrawler.Cli.Reporting;

/// <summary>What <c>--stats</c> writes. Fields may be added; changing or removing one needs a new version.</summary>
internal sealed record StatsRecord(
    int Version, string Spider, string Reason, double Seconds, long Pages, IReadOnlyDictionary<int, long> PagesByStatus, long Bytes, long Redirects, long Retries,
    long Items, long Dropped, long Queued, long ScriptErrors, Counts Files, Counts Skipped, Counts Kept, IReadOnlyDictionary<string, CountedExample> Failures,
    IReadOnlyList<string> UnmatchedRules, Counts Outages, IReadOnlyList<SameBody> SameBodies, IReadOnlyList<ParkedRequest> KeptRequests,
    IReadOnlyList<Finding> Findings, ChangeCounts? History)
{
    public static StatsRecord Of(string spider, CrawlStats stats, IReadOnlyList<Finding> findings, ChangeCounts? history) => new(
        Version: 1, spider, stats.Reason, Math.Round(stats.Elapsed.TotalSeconds, 3), stats.Pages, stats.PagesByStatus, stats.Bytes, stats.Redirects, stats.Retries,
        stats.Items, stats.Dropped, stats.Queued, stats.ScriptErrors, stats.Files, stats.Skipped, stats.Parked,
        stats.Failures.ToDictionary(failure => failure.Key, failure => new CountedExample(failure.Value, stats.FailureExamples.GetValueOrDefault(failure.Key))),
        stats.UnmatchedRules, stats.Outages, stats.SameBodies, stats.ParkedRequests, findings, history);
}

internal sealed record CountedExample(long Count, string? Example);

[JsonSerializable(typeof(StatsRecord))]
internal sealed partial class StatsJson : JsonSerializerContext;
