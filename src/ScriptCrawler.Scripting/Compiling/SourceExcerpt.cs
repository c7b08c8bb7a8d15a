using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>Shows a compiler's message with its place, its source line and a mark under the spot.</summary>
internal static class SourceExcerpt
{
    private const int MostEitherSide = 100;

    public static string Of(Diagnostic diagnostic, string? hint)
    {
        var severity = diagnostic.Severity == DiagnosticSeverity.Error ? "error" : "warning";
        var message = $"{severity} {diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}";
        return diagnostic.Location.SourceTree is { } tree ? Of(tree.FilePath, tree.GetText(), diagnostic.Location.SourceSpan, message, hint) : message;
    }

    public static string Of(string path, SourceText text, TextSpan span, string message, string? hint)
    {
        var line = text.Lines.GetLineFromPosition(span.Start);
        var column = span.Start - line.Start;
        var start = Math.Max(line.Start, span.Start - MostEitherSide);
        var end = Math.Min(line.End, span.Start + MostEitherSide);
        var before = Slice(text, start, span.Start);
        var marked = Slice(text, span.Start, Math.Min(span.End, end));
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            {Path.GetFileName(path)}({line.LineNumber + 1},{column + 1}): {message}
                {Slice(text, start, end)}
                {new string(' ', Width(before))}{new string('^', Math.Max(1, Width(marked)))}{(hint is null ? "" : "\n    " + hint)}
            """);
    }

    private static string Slice(SourceText text, int start, int end) =>
        text.ToString(TextSpan.FromBounds(start, Math.Max(start, end))).Replace("\t", "    ", StringComparison.Ordinal);

    // Chinese, Japanese and Korean letters take two cells of a terminal.
    private static int Width(string text) =>
        text.Sum(letter => letter is (>= '\u2E80' and <= '\uA4CF') or (>= '\uAC00' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60') ? 2 : 1);
}
