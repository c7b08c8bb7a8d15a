using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace ScriptCrawler.Authoring.Code;

/// <summary>Writes text into a script so that it stays text, whatever characters it holds.</summary>
internal static class CSharpText
{
    public static string Literal(string text)
    {
        var written = new StringBuilder("\"");
        foreach (var letter in text)
        {
            written.Append(letter is '\\' or '"' ? $"\\{letter}" : IsInvisible(letter) ? $"\\u{(int)letter:X4}" : $"{letter}");
        }
        return written.Append('"').ToString();
    }

    /// <summary>Text for a // comment, without anything that could end the line or hide what follows.</summary>
    public static string Comment(string text) => string.Concat(text.Select(letter => IsInvisible(letter) ? ' ' : letter));

    /// <summary>The name as a member of an anonymous object, or null if it cannot be one.</summary>
    public static string? MemberName(string name) =>
        !SyntaxFacts.IsValidIdentifier(name) || name.Any(IsInvisible) || name is nameof(ToString) or nameof(Equals) or nameof(GetHashCode) ? null
        : SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name
        : $"@{name}";

    /// <summary>Lines between braces, indented by four.</summary>
    public static IEnumerable<string> Block(IEnumerable<string> lines, string end = "}") => ["{", .. lines.Select(line => line == "" ? "" : $"    {line}"), end];

    private static bool IsInvisible(char letter) => char.GetUnicodeCategory(letter)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
        or UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned;
}
