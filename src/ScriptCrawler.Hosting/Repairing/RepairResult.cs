using ScriptCrawler.Authoring.Repairing;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Hosting.Sampling;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>One run on today's pages.</summary>
/// <param name="Sample">With the revisited pages.</param>
internal sealed record FreshRun(Sample Sample, RunWatcher Seen, Revisits Revisits);

/// <summary>Something that is amiss, and is no one selector's fault.</summary>
/// <param name="IsHarmless">Whether the spider may be in order all the same.</param>
internal sealed record Remark(string Subject, string Text, bool IsHarmless = false);

/// <summary>What a repair has found. Nothing has been written.</summary>
/// <param name="Files">The script and the files that it loads.</param>
/// <param name="Texts">What each would say after the edits.</param>
/// <param name="Checked">How many selectors were compared.</param>
/// <param name="Before">The run of the script as it is.</param>
/// <param name="After">The run with the edits.</param>
/// <param name="Doubt">Why that run does not prove the edits; null if it does.</param>
internal sealed record RepairResult(
    IReadOnlyList<ScriptFile> Files,
    IReadOnlyList<string> Texts,
    IReadOnlyList<SelectorReport> Selectors,
    int Checked,
    IReadOnlyList<Remark> Remarks,
    FreshRun Before,
    FreshRun After,
    string? Doubt)
{
    public List<ScriptEdit> Edits => [.. Selectors.SelectMany(selector => selector.Edits).Distinct()];

    /// <summary>Whether nothing is known to be wrong once the edits are made.</summary>
    public bool IsComplete => Doubt is null && After.Sample.Stats.Succeeded && Remarks.All(remark => remark.IsHarmless)
        && Selectors.All(selector => selector.Health != Health.Broken);
}
