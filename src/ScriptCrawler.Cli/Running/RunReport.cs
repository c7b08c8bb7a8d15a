using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.History;
using ScriptCrawler.Cli.Jobs;
using ScriptCrawler.Cli.Recordings;
using ScriptCrawler.Cli.Reporting;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Hosting.Diagnostics.Checks;
using ScriptCrawler.Jobs;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Running;

/// <summary>All that a run says when it has ended: its summary, its findings, and the <c>--stats</c> file.</summary>
internal sealed class RunReport(RunPlan plan, LoadedSpider latest, CrawlOutputs outputs, ILogger log)
{
    public JobRun? Job { get; init; }

    public HistoryRun? History { get; init; }

    public ArchiveRun? Archive { get; init; }

    public StatsFile? StatsFile { get; init; }

    private bool HasSummary => log.IsEnabled(LogLevel.Information);

    public void Write(CrawlStats stats)
    {
        var findings = StatsFile is not null || HasSummary || stats.Missed.Count > 0 ? Diagnose(stats) : [];
        Summary.Write(log, latest.Spider, stats, Job is null ? outputs.Written : null, listsAllKept: StatsFile is null && Job is null);
        if (HasSummary)
        {
            Archive?.WriteSummary();
            if (Job is { Status: { } status })
            {
                JobReport.WriteSummary(Job.Location, status, Job.IsResumed, outputs.Written);
            }
            History?.WriteSummary();
            if (outputs is { Missed: [var early, ..], HasFiles: true } && stats.Missed.Count == 0)
            {
                Summary.Row("expect", $"not met yet, so the files are not written: {early.Message}", Tone.Caution);
            }
        }
        Summary.WriteFindings(log, findings.FindAll(finding => finding.Kind != FindingKind.MissedExpectation));
        WriteMisses(findings.FindAll(finding => finding.Kind == FindingKind.MissedExpectation));
        StatsFile?.Write(StatsRecord.Of(latest.Spider.Name, stats, findings, History?.Counts));
    }

    private List<Finding> Diagnose(CrawlStats stats)
    {
        var seen = (CrawlObservations)latest.Spider.HostOptions.Observer!;
        var run = new ObservedRun(seen, latest.Spider, latest.Script, stats) { HasOutputs = plan.Outputs.Count > 0 };
        var findings = Diagnosis.Of(run);
        foreach (var finding in History?.Findings ?? [])
        {
            findings.Add(finding.Kind is FindingKind.EmptierField or FindingKind.FewerItems ? ExpectCheck.WithSelectors(run, finding) : finding);
        }
        return findings;
    }

    /// <summary>These are errors, so that a scheduled run with <c>--quiet</c> says them too.</summary>
    private void WriteMisses(List<Finding> misses)
    {
        misses.ForEach(miss => log.LogError("Missed expectation: {Text}", FindingRows.TextOf(miss, int.MaxValue)));
        string[] partial = [.. outputs.PartialFiles, .. History?.PartialFile is { } own ? [own] : Array.Empty<string>()];
        var kept = partial.Length == 0 ? "" : $" This run's items are in {string.Join(", ", partial.Select(Summary.Nearby))}.";
        if (partial.Length > 0 || (misses.Count > 0 && outputs.HasFiles))
        {
            log.LogError("No output was replaced or added to.{Kept}", kept);
        }
        if (misses.Count > 0 && Directory.Exists(Recording.FolderOf(plan.ScriptPath)))
        {
            log.LogError("If the site has changed, this proposes new selectors: scriptcrawl repair {Script}", ShellWords.QuotePath(Summary.Nearby(plan.ScriptPath)));
        }
    }
}
