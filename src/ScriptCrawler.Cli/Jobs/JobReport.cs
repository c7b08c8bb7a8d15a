using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Hosting;
using ScriptCrawler.Jobs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Jobs;

/// <summary>Where a whole job stands, in words.</summary>
internal static class JobReport
{
    /// <summary>The rows that follow a run's own summary.</summary>
    public static void WriteSummary(JobLocation location, JobStatus job, bool isResumed, IReadOnlyList<string>? files)
    {
        Row("job", $"{location.Display}, {(isResumed ? "resumed" : "new")}: {Standing(job)}{(job.Open > 0 ? "; the same command goes on" : "")}");
        Row("in all", $"{Wording.Count(job.Pages, "page")}, {Wording.Count(job.Items, "item")}{(files is null ? "" : $", written to {string.Join(", ", files)}")}");
        if (job.Failed.Sum(group => group.Count) is > 0 and var failed)
        {
            Row("to retry", $"{Wording.Count(failed, "failed request")}, with: scriptcrawl job retry {ShellWords.QuotePath(location.Display)}");
        }
        if (EarlierScript(location, job) is { } note)
        {
            Screen.WriteError(note, Label("script"), Tone.Caution);
        }

        static void Row(string label, string text) => Screen.WriteError(text, Label(label), Tone.Faint);
    }

    public static void WriteStatus(JobLocation location, JobStatus job)
    {
        Screen.WriteOutput($"{job.Spider}: {Standing(job)}");
        Row("job", location.Display);
        if (job.Workers is { } workers)
        {
            Row("workers", $"{workers:N0}");
        }
        var statuses = job.Totals.In(Counters.Status).Where(status => status.Value != 0).OrderBy(status => status.Key, StringComparer.Ordinal);
        var byStatus = string.Join(", ", statuses.Select(status => $"{status.Key}: {status.Value:N0}"));
        Row("pages", job.Pages == 0 ? "0" : $"{job.Pages:N0} ({byStatus}), {Wording.Size(job.Totals[Counters.Bytes])}");
        Row("items", $"{job.Items:N0}");
        if (EarlierScript(location, job) is { } note)
        {
            Row("script", note);
        }
        Row("queued", $"{job.Open:N0}");
        Row("failed", $"{job.Failed.Sum(group => group.Count):N0}");
        foreach (var group in job.Failed)
        {
            Row("", $"{group.Reason}: {group.Count:N0}, such as {group.Example.Split('\n')[0]}");
        }
        foreach (var group in job.Parked)
        {
            Row("kept", $"{Wording.Count(group.Count, "request")} whose callback is gone: {group.Reason}, such as {group.Example}");
        }

        static void Row(string label, string text) => Screen.WriteOutput(Label(label) + text);
    }

    /// <summary>Null when all that the job holds came from the script that it was last run with.</summary>
    private static string? EarlierScript(JobLocation location, JobStatus job)
    {
        var what = job switch
        {
            { EarlierItems: > 0 and var earlier } => $"{earlier:N0} of {Wording.Count(job.Items, "item")} came from an earlier version of the script",
            { Items: 0, Pages: > 0, Script.HasChanged: true } => "the job was begun with an earlier version of the script",
            _ => null,
        };
        return what is null ? null : $"{what}, and pages that are done are not fetched again. To crawl afresh, {location.HowToStartAfresh}";
    }

    private static string Standing(JobStatus job) => job.Open == 0 ? "finished" : $"{Wording.Count(job.Open, "request")} to go";

    private static string Label(string label) => $"  {label,-9}";
}
