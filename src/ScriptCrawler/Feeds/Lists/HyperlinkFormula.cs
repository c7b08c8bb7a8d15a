using System.Text.RegularExpressions;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>A cell's <c>HYPERLINK(target, label)</c>. A workbook stores only the label as the result, so the target is worked out here.</summary>
internal sealed partial record HyperlinkFormula(string Target, string? Label)
{
    private const string Text = "\"(?>[^\"]|\"\")*\"";
    private const string Part = $@"(?<part>{Text}|\$?[A-Z]{{1,3}}\$?[0-9]{{1,7}})";

    /// <summary>Null for another formula, and for a target that is more than texts and cells joined by <c>&amp;</c>.</summary>
    /// <param name="valueOf">Gives the text of a cell such as B2, or null if that is not known.</param>
    public static HyperlinkFormula? Read(string formula, Func<string, string?> valueOf)
    {
        if (Call().Match(formula) is not { Success: true } call)
        {
            return null;
        }
        var parts = call.Groups["part"].Captures.Select(part => part.Value[0] == '"' ? Unquoted(part.Value) : valueOf(part.Value)).ToList();
        return parts.Contains(null) ? null : new(string.Concat(parts), call.Groups["label"] is { Success: true } label ? Unquoted(label.Value) : null);
    }

    private static string Unquoted(string literal) => literal[1..^1].Replace("\"\"", "\"");

    [GeneratedRegex($@"^\s*(?i:HYPERLINK)\s*\(\s*{Part}(?:\s*&\s*{Part})*\s*(?:\)|[,;]\s*(?:(?<label>{Text})\s*\))?)", RegexOptions.CultureInvariant)]
    private static partial Regex Call();
}
