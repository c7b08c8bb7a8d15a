using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing;

/// <summary>A selector, or a table's heading, that does not work as it did.</summary>
/// <param name="Place">Null if no string of the script is known to be a part of it.</param>
/// <param name="Note">What is wrong, and how sure the cure is or why there is none.</param>
internal sealed record SelectorReport(Health Health, ScriptString? Place, string Text, string Note)
{
    private const int LongestExample = 60;

    public string? NewText { get; init; }

    public IReadOnlyList<ScriptEdit> Edits { get; init; } = [];

    /// <param name="old">What it gave in each recorded scope.</param>
    public static SelectorReport Of(Verdict verdict, ScriptString? place, string text, IEnumerable<Place[]> old, ValueReader reader) =>
        new(verdict.Health, place, text, NoteOn(verdict, ExampleOf(old, reader)));

    /// <summary>The same, when the cure cannot be written into the script.</summary>
    public SelectorReport ByHand(string why) => this with { Health = Health.Broken, Note = why, NewText = null, Edits = [] };

    private static string NoteOn(Verdict verdict, string example) => verdict switch
    {
        { Health: Health.Absent } => $"it matches nothing now, but only some pages or records had it. It gave {example}",
        { Health: Health.Broken } => $"{verdict.Problem}, and nothing else is clearly the same. It gave {example}",
        { Fit: { Same: 0 } } => $"{verdict.Problem}; no value is as recorded, so this is the element most like the old one",
        _ => $"{verdict.Problem}; {verdict.Fit!.Same:N0} of {verdict.Fit.All.Count:N0} found are as recorded",
    };

    private static string ExampleOf(IEnumerable<Place[]> matches, ValueReader reader)
    {
        var text = matches.SelectMany(nodes => nodes).Select((reader.IsContainer ? ValueReader.Text : reader).ValueOf)
            .FirstOrDefault(value => value != "");
        return text is null ? "an empty element" : $"\"{(text.Length > LongestExample ? text.Chunks(LongestExample)[0] + "…" : text)}\"";
    }
}
