using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Cli.Reporting;

/// <summary>The first and the last words of a run.</summary>
internal static class Summary
{
    private const int MostKeptListed = 10;
    private const int LabelWidth = 11;

    public static string Opening(Spider spider) => spider.Settings switch
    {
        { Mirror: { } mirror } => $"{spider.Name}: reading pages from the mirror in {Nearby(mirror)}, not from the network",
        { Offline: true, Cache: { } cache } => $"{spider.Name}: offline, reading pages from the cache in {Nearby(cache)}",
        _ => $"{spider.Name}: crawling",
    };

    /// <param name="files">The files that the items went to.</param>
    /// <param name="listsAllKept">For when no job or file has the requests whose callback is gone.</param>
    public static void Write(ILogger log, Spider spider, CrawlStats stats, IReadOnlyList<string>? files, bool listsAllKept)
    {
        if (log.IsEnabled(LogLevel.Information))
        {
            var ending = stats.Reason switch
            {
                CrawlEnding.Finished when stats.Failures.ContainsKey(CrawlStats.HostDown) => "incomplete (a host is down) after",
                CrawlEnding.Finished => "finished in",
                CrawlEnding.Interrupted or CrawlEnding.Failed => $"{stats.Reason} after",
                var reason => $"stopped ({reason}) after",
            };
            Screen.WriteError("", $"{spider.Name}: {ending} {Wording.Duration(stats.Elapsed)}", Tone.Strong);
            WriteRows(stats, files, listsAllKept ? int.MaxValue : MostKeptListed);
        }
        if (stats.NoStartSucceeded)
        {
            log.LogError("{Message}", spider.Declared.Starts.Sources.Count == 0 ? HostedCrawl.NothingToStartFrom : "No start request succeeded.");
        }
    }

    public static void WriteFindings(ILogger log, List<Finding> findings)
    {
        if (findings.Count > 0 && log.IsEnabled(LogLevel.Information))
        {
            foreach (var (label, text) in FindingRows.Of(findings, Screen.IsLive ? Screen.Width - LabelWidth : int.MaxValue))
            {
                Row(label, text.Replace("\n", "\n" + new string(' ', LabelWidth)), Tone.Caution);
            }
        }
    }

    private static void WriteRows(CrawlStats stats, IReadOnlyList<string>? files, int mostKept)
    {
        var statuses = string.Join(", ", stats.PagesByStatus.OrderBy(status => status.Key).Select(status => $"{status.Key}: {status.Value:N0}"));
        Row("pages", stats.Pages == 0 ? "0" : $"{stats.Pages:N0} ({statuses}), {Wording.Size(stats.Bytes)}"
            + (stats.Redirects > 0 ? $", {Wording.Count(stats.Redirects, "redirect")}" : "")
            + (stats.Retries > 0 ? $", {Wording.Count(stats.Retries, "retry", "retries")}" : ""));
        Row("items", $"{stats.Items:N0}{(files is null ? "" : $", written to {string.Join(", ", files)}")}");
        Row("dropped", stats.Dropped > 0 ? $"{Wording.Count(stats.Dropped, "item")}, by pipelines" : "");
        Row("files", Listed(stats.Files));
        Row("skipped", Listed(stats.Skipped));
        Row("queued", stats.Queued > 0 ? $"{Wording.Count(stats.Queued, "request")}, not fetched" : "");
        Row("outages", Listed(stats.Outages), Tone.Caution);
        foreach (var (callback, count) in stats.Parked)
        {
            Row("kept", $"{Wording.Count(count, "request")} whose callback is gone: {callback}", Tone.Caution);
            foreach (var request in stats.ParkedRequests.Where(request => request.Callback == callback).Take(mostKept))
            {
                Row("", request.Url);
            }
            Row("", count > mostKept ? $"… and {count - mostKept:N0} more; --stats lists them all" : "");
        }
        foreach (var (reason, count) in stats.Failures)
        {
            Row("failed", $"{reason}: {count:N0}, such as {stats.FailureExamples.GetValueOrDefault(reason)}", Tone.Bad);
        }
        foreach (var body in stats.SameBodies)
        {
            Row("warning", body.ToString(), Tone.Caution);
        }
    }

    private static string Listed(IReadOnlyDictionary<string, long> counts) =>
        string.Join(", ", counts.OrderByDescending(count => count.Value).Select(count => $"{count.Key}: {count.Value:N0}"));

    public static void Row(string label, string text, Tone tone = Tone.Faint)
    {
        if (text.Length > 0)
        {
            Screen.WriteError(text, $"  {label}".PadRight(LabelWidth), tone);
        }
    }

    public static string Nearby(string path) =>
        Path.GetRelativePath(".", path) is var relative && relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
}
