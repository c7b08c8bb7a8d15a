using Microsoft.CodeAnalysis;

namespace ScriptCrawler.Authoring.Repairing.Tracing;

/// <summary>A string literal of a script, or a piece of text in an interpolated string.</summary>
/// <param name="File">Its file's place among the script's files.</param>
internal sealed record ScriptString(int File, SyntaxToken Token)
{
    public string Value => Token.ValueText;

    public int Line => Token.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
}

/// <summary>A selector as the script has it.</summary>
/// <param name="Id">The same in a run of the script with other selectors.</param>
/// <param name="Literals">Those that spell it; none if the script puts it together.</param>
internal sealed record ScriptSelector(string Id, string Text, IReadOnlyList<ScriptString> Literals);
