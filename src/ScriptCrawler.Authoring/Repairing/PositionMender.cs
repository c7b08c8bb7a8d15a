using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing;

/// <summary>Mends what picks a selector's matches by their places, as <c>cells[2]</c> and <c>Skip(1)</c> do.</summary>
/// <param name="old">The matches in each old scope.</param>
/// <param name="fit">Those in the new, once the selector itself is mended.</param>
internal sealed class PositionMender(TracedSelector selector, Scopes scopes, IReadOnlyList<Place[]> old, Fit fit)
{
    private const int MostPositions = 40;

    public IEnumerable<SelectorReport> Mend(bool isMended) => selector is { TakesAll: true, Source.Literals: [var literal] }
        ? IndexesAfter(literal).GroupBy(index => (int)index.Token.Value!).Select(same => MendIndex(same.Key, [.. same]))
            .Append(MendSkip(isMended)).OfType<SelectorReport>()
        : [];

    private static IEnumerable<ScriptString> IndexesAfter(ScriptString literal) =>
        from access in literal.Token.Parent!.SyntaxTree.GetRoot().DescendantNodes()
        let parts = access switch
        {
            ElementAccessExpressionSyntax { ArgumentList.Arguments: [var only] } indexer =>
                (List: indexer.Expression, Index: only.Expression),
            InvocationExpressionSyntax call when call.MethodName() is "ElementAt" or "ElementAtOrDefault" =>
                (List: call.Receiver(), Index: call.Argument(0)),
            _ => default,
        }
        where parts.Index is LiteralExpressionSyntax { Token.Value: int } && IsListOf(parts.List, literal)
        select literal with { Token = parts.Index.GetFirstToken() };

    private static bool IsListOf(ExpressionSyntax? list, ScriptString literal) => list switch
    {
        IdentifierNameSyntax name => IsListOf((name.Declaration() as VariableDeclaratorSyntax)?.Initializer?.Value, literal),
        InvocationExpressionSyntax call => call.Argument(0) == literal.Token.Parent
            || (call.MethodName() is "Texts" or "GetAll" or "ToList" or "ToArray" or "Select" && IsListOf(call.Receiver(), literal)),
        _ => false,
    };

    private static List<Place[]> At(IEnumerable<Place[]> matches, int index) =>
        [.. matches.Select(nodes => nodes.Skip(index).Take(1).ToArray())];

    private static bool HasHeadings(Place row) =>
        row.Tree.Descendants(row.Node, Tag.Th).Any() && !row.Tree.Descendants(row.Node, Tag.Td).Skip(1).Any();

    private SelectorReport? MendIndex(int index, List<ScriptString> places)
    {
        var before = At(old, index);
        List<Place> matches = [.. before.SelectMany(nodes => nodes)];
        if (matches.Count == 0)
        {
            return null;
        }
        var reader = ValueReader.Of(selector, matches);
        reader = reader.IsContainer && matches.Exists(match => ValueReader.Text.ValueOf(match) != "") ? ValueReader.Text : reader;
        var positions = Enumerable.Range(0, Math.Min(fit.Matches.Max(nodes => nodes.Length), MostPositions));
        var verdict = new SelectorMender(selector.Afresh(takesAll: false), "", scopes, before, reader)
            .Choose(At(fit.Matches, index), positions.Select(other => ($"{other}", At(fit.Matches, other))));
        var report = SelectorReport.Of(verdict, places[0], $"{selector.Text} [{index}]", before, reader);
        return verdict switch
        {
            { Health: Health.Works } => null,
            { Text: { } text } => report with
            {
                NewText = $"[{text}]",
                Edits = places.ConvertAll(place => new ScriptEdit(place.File, place.Token.Span, text)),
            },
            _ => report,
        };
    }

    /// <summary>What has passed over a row of headings would pass over a record once that row is gone.</summary>
    private SelectorReport? MendSkip(bool isMended)
    {
        if (StringEdits.CallAfter(selector.Source, "Skip") is not { Expression: MemberAccessExpressionSyntax member } call)
        {
            return null;
        }
        var skipped = At(old, 0).SelectMany(nodes => nodes).ToList();
        var firsts = fit.Ratings.SelectMany(ratings => ratings.Take(1)).ToList();
        if (!(isMended || skipped.TrueForAll(HasHeadings))
            || firsts.Exists(first => HasHeadings(first.Node) || skipped.Contains(first.Match.GetValueOrDefault())))
        {
            return null;
        }
        var place = selector.Source.Literals[0] with { Token = member.Name.Identifier };
        var report = new SelectorReport(
            Health.Mended, place, $"{member.Name}{call.ArgumentList}", "the row of headings that it passed over is gone");
        return skipped.TrueForAll(HasHeadings) && call.Argument(0) is LiteralExpressionSyntax { Token.Value: 1 }
            ? report with { Edits = [new ScriptEdit(place.File, TextSpan.FromBounds(member.OperatorToken.SpanStart, call.Span.End), "")] }
            : report.ByHand("what it passed over is no longer the first match, so it may now pass over a record");
    }
}
