using System.Text.RegularExpressions;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio;

internal enum Severity
{
    Note,
    Warning,
    Error,
}

/// <summary>An error, a warning or a hint for the page to show.</summary>
/// <param name="Line">The script's line that it is about.</param>
internal sealed record Message(Severity Severity, string Text, string? Advice = null, int? Line = null)
{
    public static Message Of(Finding finding, string fileName) =>
        new(Severity.Warning, finding.Message, finding.Advice, finding.File == fileName ? finding.Line : null);

    /// <summary>What has ended a run: an error whose message says it all, or one from the script's code.</summary>
    public static IEnumerable<Message> Of(Exception error, string fileName) =>
        In(error is UsageException or CrawlStoppedException ? error.Message : ScriptErrors.Describe(error), Severity.Error, fileName);

    /// <summary>One message for each place that a compiler's or a script's error names, as in "books.csx(12,5): …".</summary>
    public static IEnumerable<Message> In(string report, Severity severity, string fileName) =>
        Regex.Split(report, @"\n(?=\S.*\(\d+,\d+\): )").Select(part => part.Split('\n', 2)).Select(lines =>
        {
            var place = Regex.Match(lines[0], $@"^{Regex.Escape(fileName)}\((\d{{1,9}})(?:,\d+)?\): (?:(?:error|warning)(?: CS\d+)?: )?");
            return new Message(severity, lines[0][place.Length..], lines.ElementAtOrDefault(1), place.Success ? int.Parse(place.Groups[1].ValueSpan, null) : null);
        });

    /// <summary>What a crawl has left out.</summary>
    public static IEnumerable<Message> OnLosses(CrawlStats stats) =>
    [
        .. stats.Dropped > 0 ? [new Message(Severity.Note, $"Pipelines dropped {stats.Dropped:N0} of the items.")] : Array.Empty<Message>(),
        .. stats.Skipped.Select(links => new Message(Severity.Note, $"Links skipped, {links.Key}: {links.Value:N0}")),
        .. stats.SameBodies.Select(body => new Message(Severity.Warning, body.ToString())),
    ];
}
