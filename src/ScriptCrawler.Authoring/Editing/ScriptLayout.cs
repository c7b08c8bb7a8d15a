using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>Adds, removes and reorders members and statements in the script's own layout: its indentation, line ends, commas and comments.</summary>
internal sealed class ScriptLayout(SourceText text)
{
    public string NewLine { get; } = text.Lines[0] is var first && first.EndIncludingLineBreak > first.End
        ? text.ToString(TextSpan.FromBounds(first.End, first.EndIncludingLineBreak)) : "\n";

    /// <summary>One level of indentation.</summary>
    public string Step { get; } = text.Lines.Select(line => line.ToString()).Where(line => line.Trim().Length > 0)
        .Select(line => line[..^line.TrimStart().Length]).Where(indent => indent is not ("" or " ")).MinBy(indent => indent.Length) ?? "    ";

    public static TextChange Insert(int position, string code) => new(new TextSpan(position, 0), code);

    /// <summary>The indentation of the line that has a position.</summary>
    public string IndentAt(int position) => string.Concat(LineAt(position).ToString().TakeWhile(char.IsWhiteSpace));

    /// <summary>Lines that are indented by fours, in the script's indentation and each after a line break.</summary>
    public string Lines(string indent, params IEnumerable<string> lines) => string.Concat(lines.Select(line =>
        NewLine + (line == "" ? "" : indent + string.Concat(Enumerable.Repeat(Step, (line.Length - line.TrimStart().Length) / 4)) + line.TrimStart())));

    /// <summary>Adds at the end of an object's members.</summary>
    public IEnumerable<TextChange> AddMember(SyntaxToken close, string code)
    {
        var previous = close.GetPreviousToken();
        var last = close.Parent!.ChildNodes().LastOrDefault();
        var hasComma = previous.IsKind(SyntaxKind.CommaToken);
        if (!StartsLine(last?.SpanStart ?? close.SpanStart))
        {
            return [Insert(previous.Span.End, last is null ? $" {code}" : hasComma ? $" {code}," : $", {code}")];
        }
        var line = Lines(last is null ? IndentAt(close.SpanStart) + Step : IndentAt(last.SpanStart), hasComma || last is null ? $"{code}," : code);
        return [Insert(previous.Span.End, hasComma || last is null ? "" : ","), Insert(EndOfRemark(previous), line)];
    }

    /// <summary>Adds statements after a token and the comment beside it.</summary>
    public TextChange AddAfter(SyntaxToken token, string indent, params IEnumerable<string> lines) => Insert(
        EndOfRemark(token),
        EndsLine(token) ? Lines(indent, lines) : string.Concat(lines.Where(line => line != "" && !line.StartsWith("//", StringComparison.Ordinal)).Select(line => $" {line.Trim()}")));

    /// <summary>Adds statements at the end of a block.</summary>
    public TextChange AddTo(BlockSyntax block, params IEnumerable<string> lines) => AddAfter(
        block.CloseBraceToken.GetPreviousToken(), block.Statements is [.., var last] ? IndentAt(last.SpanStart) : IndentAt(block.SpanStart) + Step, lines);

    /// <summary>Removes a member with its comma, or a statement. A comment beside it stays.</summary>
    public IEnumerable<TextChange> Remove(SyntaxNode node)
    {
        var (line, before, comma) = (LineAt(node.SpanStart), node.GetFirstToken().GetPreviousToken(), CommaAfter(node));
        var end = comma?.Span.End ?? node.Span.End;
        var rest = text.ToString(TextSpan.FromBounds(end, LineAt(end).End));
        var span = StartsLine(node.SpanStart) && rest.Trim() == "" ? TextSpan.FromBounds(line.Start, LineAt(end).EndIncludingLineBreak)
            : !StartsLine(node.SpanStart) && comma is null ? TextSpan.FromBounds(line.Start + text.ToString(TextSpan.FromBounds(line.Start, node.SpanStart)).TrimEnd().Length, end)
            : TextSpan.FromBounds(node.SpanStart, end + rest.Length - rest.TrimStart().Length);
        return comma is null && before.IsKind(SyntaxKind.CommaToken) ? [new(before.Span, ""), new(span, "")] : [new(span, "")];
    }

    /// <summary>Puts nodes in each other's places. One that has lines to itself takes its comments along.</summary>
    public IEnumerable<TextChange> Reorder(IReadOnlyList<SyntaxNode> places, IReadOnlyList<SyntaxNode> nodes)
    {
        var ownLines = places.All(node => StartsLine(node.SpanStart) && EndsLine(LastTokenOf(node)) && !node.ContainsDirectives);
        return places.Zip(nodes).Where(pair => pair.First != pair.Second).Select(pair => !ownLines ? new TextChange(pair.First.Span, pair.Second.ToString())
            : new TextChange(
                TextSpan.FromBounds(pair.First.FullSpan.Start, LastTokenOf(pair.First).FullSpan.End),
                $"{pair.Second.GetLeadingTrivia()}{pair.Second}{CommaAfter(pair.First)}{LastTokenOf(pair.Second).TrailingTrivia}"));
    }

    private static SyntaxToken? CommaAfter(SyntaxNode node) =>
        node.GetLastToken().GetNextToken() is var next && next.IsKind(SyntaxKind.CommaToken) && next.Parent == node.Parent ? next : null;

    private static SyntaxToken LastTokenOf(SyntaxNode node) => CommaAfter(node) ?? node.GetLastToken();

    private static bool EndsLine(SyntaxToken token) => token.TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia) || token.GetNextToken().IsKind(SyntaxKind.None);

    private static int EndOfRemark(SyntaxToken token) =>
        EndsLine(token) && token.TrailingTrivia.LastOrDefault(trivia => !trivia.IsKind(SyntaxKind.EndOfLineTrivia)) is { Span.End: > 0 and var end } ? end : token.Span.End;

    private TextLine LineAt(int position) => text.Lines.GetLineFromPosition(position);

    private bool StartsLine(int position) => LineAt(position).Start + IndentAt(position).Length == position;
}
