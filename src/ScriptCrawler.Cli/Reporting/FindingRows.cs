using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Diagnostics;

namespace ScriptCrawler.Cli.Reporting;

/// <summary>Findings as the labelled rows of <c>run</c>'s summary and <c>dev</c>'s report.</summary>
internal static class FindingRows
{
    private const int MostOfEachKind = 8;

    /// <param name="width">The room for a row's text.</param>
    public static IEnumerable<(string Label, string Text)> Of(IEnumerable<Finding> findings, int width)
    {
        foreach (var alike in findings.GroupBy(finding => finding.Kind))
        {
            var (label, count) = (LabelOf(alike.Key), alike.Count());
            foreach (var finding in alike.Take(MostOfEachKind))
            {
                yield return (label, TextOf(finding, width));
            }
            if (count > MostOfEachKind)
            {
                yield return (label, $"… and {count - MostOfEachKind:N0} more");
            }
        }
    }

    private static string LabelOf(string kind) => kind switch
    {
        FindingKind.EmptyField or FindingKind.SparseField or FindingKind.ConstantField or FindingKind.HtmlField => "field",
        FindingKind.UnmatchedSelector or FindingKind.AbsolutePath => "selector",
        FindingKind.UnmatchedRule or FindingKind.UnfollowedLinks => "rule",
        FindingKind.Refused => "refused",
        FindingKind.FewerItems or FindingKind.EmptierField or FindingKind.MissingKey or FindingKind.DuplicateKey => "warning",
        _ => "hint",
    };

    /// <summary>Prose is wrapped between words. An indented line is code, and stays whole so that it can be copied.</summary>
    public static string TextOf(Finding finding, int width)
    {
        var place = finding.File is null ? "" : $"  ({finding.File}, line {finding.Line})";
        var advice = (finding.Advice?.Split('\n') ?? [])
            .SelectMany(line => line.StartsWith(' ') ? ["  " + line.TrimStart()] : Wording.Wrapped(line, width - 3));
        return string.Join("\n  ", advice.Prepend(finding.Message + place));
    }
}
