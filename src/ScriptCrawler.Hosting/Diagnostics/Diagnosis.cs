using ScriptCrawler.Hosting.Diagnostics.Checks;

namespace ScriptCrawler.Hosting.Diagnostics;

/// <summary>Says what looks wrong about a run, and what to do. A healthy run has no findings, and pays for no explanation.</summary>
internal static class Diagnosis
{
    public static List<Finding> Of(ObservedRun run)
    {
        run.Seen.Selectors.Close();
        List<Finding> findings = [.. run.Stats.Missed.Count == 0 ? [] : ExpectCheck.Of(run), .. NoItemsCheck.Of(run), .. FieldCheck.Of(run)];
        var lacksData = findings.Exists(finding => finding.Kind is FindingKind.MissedExpectation or FindingKind.NoItems or FindingKind.EmptyField);
        if (lacksData && RenderingCheck.Of(run) is { } rendering)
        {
            findings.Add(rendering);
        }
        findings.AddRange(SelectorCheck.Of(run, lacksData));
        findings.AddRange(RuleCheck.Of(run, lacksData));
        findings.AddRange(RefusalCheck.Of(run));
        return findings;
    }
}
