using ScriptCrawler.Authoring.Repairing.Tracing;

namespace ScriptCrawler.Authoring.Repairing;

/// <summary>A selector, or a table's heading, that does not work as it did.</summary>
/// <param name="Place">Null if no string of the script is known to be a part of it.</param>
/// <param name="Note">What is wrong, and how sure the cure is or why there is none.</param>
internal sealed record SelectorReport(Health Health, ScriptString? Place, string Text, string Note)
{
    public string? NewText { get; init; }

    public IReadOnlyList<ScriptEdit> Edits { get; init; } = [];

    public static SelectorReport Of(Verdict verdict, ScriptString? place, string text, string example) => new(verdict.Health, place, text, verdict switch
    {
        { Health: Health.Absent } => $"it matches nothing now, but only some pages or records had it. It gave {example}",
        { Health: Health.Broken } => $"{verdict.Problem}, and nothing else is clearly the same. It gave {example}",
        { Fit: { Same: 0 } } => $"{verdict.Problem}; no value is as recorded, so this is the element most like the old one",
        _ => $"{verdict.Problem}; {verdict.Fit!.Same:N0} of {verdict.Fit.All.Count:N0} found are as recorded",
    });

    /// <summary>The same, when the cure cannot be written into the script.</summary>
    public SelectorReport ByHand(string why) => this with { Health = Health.Broken, Note = why, NewText = null, Edits = [] };
}
