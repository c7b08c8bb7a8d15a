using System.Text.RegularExpressions;
using ScriptCrawler.Hosting.Diagnostics.Observing;
using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Diagnostics.Checks;

/// <summary>Finds selectors that never matched, with the shell's cure for each, and nested XPaths that search the whole page.</summary>
internal static class SelectorCheck
{
    private const int MostExplained = 8;
    private static readonly Query NextLinks = new("//a[@href][@rel='next' or (string-length(normalize-space()) < 20 and contains(translate(., 'NEXT', 'next'), 'next'))]", IsCss: false);

    /// <param name="lacksData">In a run that looks right, a selector that never matched is taken to be for something optional.</param>
    public static List<Finding> Of(ObservedRun run, bool lacksData)
    {
        List<Finding> findings = [];
        var listsAll = run.IsSample || lacksData || run is { Stats.ScriptErrors: > 0, Seen.Fields.Items: 0 };
        foreach (var use in run.Seen.Selectors.All)
        {
            var isSuspect = use.HasMatched ? use.AbsoluteCalls.Count > 0 : listsAll || (run.SawEverything && use.Query.Text.Contains("next", StringComparison.OrdinalIgnoreCase));
            if (isSuspect && Examine(use, listsAll, explains: findings.Count < MostExplained) is { } finding)
            {
                findings.Add(run.Source.Locate(finding, use.Query.Text));
            }
        }
        return findings;
    }

    private static Finding? Examine(SelectorUse use, bool listsAll, bool explains)
    {
        try
        {
            return use.HasMatched ? AbsolutePath(use) : listsAll || MissedNextLink(use) ? Unmatched(use, explains) : null;
        }
        catch (Exception error) when (error is PageException or RegexMatchTimeoutException)
        {
            // A cure that is past a page's limits is no cure, but the selector is still worth naming.
            return listsAll && !use.HasMatched ? Unmatched(use, explains: false) : null;
        }
    }

    private static QueryScope ScopeOf(QueryStart start) => new(start.Nodes, start.Kind);

    private static bool MissedNextLink(SelectorUse use) =>
        use.Misses.Exists(start => ScopeOf(start).Try(NextLinks).Any(link => link.Href is not (null or "" or ['#', ..])));

    private static Finding Unmatched(SelectorUse use, bool explains)
    {
        var finding = new Finding(FindingKind.UnmatchedSelector, use.Query.Text, $"never matched: {use.Query.Text}");
        // The values of its variables are gone.
        if (!explains || use.Misses.Count == 0 || (!use.Query.IsCss && use.Query.Text.Contains('$')))
        {
            return finding;
        }
        // The first page is often a listing that the selector is not meant for.
        var start = use.Misses.Find(start => QueryRepairs.Find(ScopeOf(start), use.Query) is not null) ?? use.Misses[^1];
        var scope = ScopeOf(start);
        List<string> advice = scope.Try(use.Query).Count > 0 ? [] : [.. NoMatchHints.Explain(scope, use.Query)];
        if (start.Url is not null && !advice.Exists(hint => hint.Contains("\n ", StringComparison.Ordinal)) && start.Kind is ContentKind.Html or ContentKind.Xml)
        {
            advice.Add($"To try selectors on such a page: scriptcrawl shell {ShellWords.Quote(start.Url)}");
        }
        return finding with { Url = start.Url, Advice = advice.Count == 0 ? null : TerminalText.Clean(string.Join('\n', advice)) };
    }

    /// <summary>With no match inside the element, the whole page is what was meant; and with the same first match, nothing is lost.</summary>
    private static Finding? AbsolutePath(SelectorUse use)
    {
        var inside = use.Query with { Text = use.Query.Text.Insert(use.Query.Text.IndexOf('/'), ".") };
        var start = use.AbsoluteCalls.Find(start => start.Nodes.Select(node => new QueryScope([node], start.Kind))
            .Any(scope => scope.Try(inside) is [var own, ..] && scope.Try(use.Query) is [var first, ..] && own.Now() != first.Now()));
        return start is null ? null : new Finding(
            FindingKind.AbsolutePath,
            use.Query.Text,
            $"searches the whole page: {use.Query.Text}",
            $"A path that begins with // starts at the top, even when it is run on one element. To stay inside the element, begin it with .//\n      {ScopeOf(start).Show(inside)}")
        {
            Url = start.Url,
        };
    }
}
