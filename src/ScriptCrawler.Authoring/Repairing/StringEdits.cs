using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Repairing.Tracing;

namespace ScriptCrawler.Authoring.Repairing;

/// <summary>Gives a script's strings other values, in the spelling that they have.</summary>
internal static class StringEdits
{
    /// <summary>Null if a piece of an interpolated string cannot hold the value.</summary>
    public static ScriptEdit? Replace(ScriptString literal, string value)
    {
        var (token, plain) = (literal.Token, CSharpText.Literal(value));
        var isVisible = CSharpText.Comment(value) == value;
        var fence = token.Text[..^token.Text.TrimStart('"').Length];
        var written = token.Kind() switch
        {
            SyntaxKind.InterpolatedStringTextToken => isVisible && !value.AsSpan().ContainsAny("{}\"\\") ? value : null,
            SyntaxKind.SingleLineRawStringLiteralToken when isVisible && value is [not '"', .., not '"']
                && !value.Contains(fence, StringComparison.Ordinal) =>
                fence + value + fence,
            _ when isVisible && token.IsVerbatimStringLiteral() => $"@\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
            _ => plain,
        };
        return written is null ? null : new ScriptEdit(literal.File, token.Span, written);
    }

    /// <summary>The edits that make a script use another selector; none if it cannot be done by changing strings.</summary>
    public static List<ScriptEdit> For(ScriptSelector source, string text, ScriptStrings script)
    {
        if (source.Literals.Count > 0)
        {
            return [.. source.Literals.Select(literal => Replace(literal, text)).OfType<ScriptEdit>()];
        }

        // The selector is put together, so the change must lie within one of its pieces.
        var old = source.Text;
        var edits = from piece in PiecesOf(source, script)
                    let start = old.IndexOf(piece.Value, StringComparison.Ordinal)
                    let rest = old[(start + piece.Value.Length)..]
                    where text.Length >= start + rest.Length && text.StartsWith(old[..start], StringComparison.Ordinal)
                        && text.EndsWith(rest, StringComparison.Ordinal)
                    select (piece.Value.Length, Edit: Replace(piece, text[start..^rest.Length]));
        return edits.GroupBy(edit => edit.Length).MaxBy(group => group.Key)?.ToList() is [{ Edit: { } only }] ? [only] : [];
    }

    /// <summary>The strings that a selector may have been put together from, the longest first.</summary>
    public static IEnumerable<ScriptString> PiecesOf(ScriptSelector source, ScriptStrings script) => script.Pieces
        .Where(piece => piece.Value.Length > 1 && source.Text.Contains(piece.Value, StringComparison.Ordinal))
        .OrderByDescending(piece => piece.Value.Length);

    /// <summary>The call that is made straight on a selector's result, as <c>Attr("src")</c> is in <c>Css("img").Attr("src")</c>.</summary>
    public static InvocationExpressionSyntax? CallAfter(ScriptSelector source, string method) =>
        source.Literals is [{ Token.Parent.Parent.Parent.Parent: InvocationExpressionSyntax query }]
        && query.Parent switch
        {
            MemberAccessExpressionSyntax member => member.Parent,
            ConditionalAccessExpressionSyntax access => access.WhenNotNull,
            _ => null,
        } is InvocationExpressionSyntax call && call.MethodName() == method ? call : null;
}
