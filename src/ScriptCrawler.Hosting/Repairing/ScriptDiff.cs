using Microsoft.CodeAnalysis.Text;
using ScriptCrawler.Authoring.Repairing.Tracing;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>One file's edits as the hunks of a unified diff, with no lines of context.</summary>
internal static class ScriptDiff
{
    public static IEnumerable<string> Of(string text, IEnumerable<ScriptEdit> edits)
    {
        var (source, shift) = (SourceText.From(text), 0);
        foreach (var (first, last, changes) in Hunks(source, edits))
        {
            var span = TextSpan.FromBounds(source.Lines[first].Start, source.Lines[last].End);
            var before = source.GetSubText(span);
            var after = before.WithChanges(changes.Select(edit =>
                new TextChange(new TextSpan(edit.Span.Start - span.Start, edit.Span.Length), edit.Text)));
            yield return $"@@ -{first + 1},{before.Lines.Count} +{first + 1 + shift},{after.Lines.Count} @@";
            foreach (var line in before.Lines.Select(line => $"-{line}").Concat(after.Lines.Select(line => $"+{line}")))
            {
                yield return line;
            }
            shift += after.Lines.Count - before.Lines.Count;
        }
    }

    private static List<(int First, int Last, List<ScriptEdit> Edits)> Hunks(SourceText source, IEnumerable<ScriptEdit> edits)
    {
        var hunks = new List<(int First, int Last, List<ScriptEdit> Edits)>();
        foreach (var edit in edits.OrderBy(edit => edit.Span.Start))
        {
            var (first, last) = (source.Lines.IndexOf(edit.Span.Start), source.Lines.IndexOf(edit.Span.End));
            if (hunks is [.., var hunk] && hunk.Last >= first)
            {
                hunks[^1] = (hunk.First, last, [.. hunk.Edits, edit]);
            }
            else
            {
                hunks.Add((first, last, [edit]));
            }
        }
        return hunks;
    }
}
