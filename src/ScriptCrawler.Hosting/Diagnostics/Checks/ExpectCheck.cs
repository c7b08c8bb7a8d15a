using ScriptCrawler.Authoring.Editing;

namespace ScriptCrawler.Hosting.Diagnostics.Checks;

/// <summary>Says what a run has missed of its <c>Expect</c>, with the selectors that are likely to be the cause.</summary>
internal static class ExpectCheck
{
    private const int MostNamed = 5;

    public static IEnumerable<Finding> Of(ObservedRun run) => run.Stats.Missed.Select(miss => WithSelectors(
        run, new Finding(FindingKind.MissedExpectation, miss.Field, miss.Message) { FillRate = miss.FillRate is { } rate ? Math.Round(rate, 3) : null }));

    /// <summary>Adds to a finding about a field the selector that it is read with; to one about the count, those that never matched.</summary>
    public static Finding WithSelectors(ObservedRun run, Finding finding)
    {
        var unmatched = run.Seen.Selectors.All.Where(use => !use.HasMatched).Select(use => use.Query.Text).ToList();
        foreach (var (file, text) in finding.Subject is null ? [] : run.Source.Files)
        {
            if (FieldSelectors.Of(new ScriptOutline(text), finding.Subject!) is var (selectors, line))
            {
                var named = selectors.Take(MostNamed).Select(selector => $"\n  {selector}{(unmatched.Contains(selector) ? "  (never matched)" : "")}");
                return finding with { Advice = $"It is read with:{string.Concat(named)}", File = file, Line = line };
            }
        }
        return unmatched is [var first, ..]
            ? run.Source.Locate(finding with { Advice = $"These selectors never matched:\n  {string.Join("\n  ", unmatched.Take(MostNamed))}" }, first)
            : finding;
    }
}
