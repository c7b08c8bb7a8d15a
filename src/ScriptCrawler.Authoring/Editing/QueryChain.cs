using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>One selector, where the script writes it.</summary>
internal sealed record QueryStep(bool IsCss, LiteralExpressionSyntax Literal)
{
    public string Text { get; init; } = Literal.Token.ValueText;
}

/// <summary>The selectors that an expression runs one after the other. They tell which elements it reads, without running the script.</summary>
/// <param name="FromRecord">Whether it starts at the loop's record, and not at the page.</param>
/// <param name="Heading">For <c>item["Price"]</c>, the table's column.</param>
internal sealed record QueryChain(bool FromRecord, IReadOnlyList<QueryStep> Steps, string? Heading = null)
{
    /// <summary>The first chain in an expression of a callback. Null if it has none.</summary>
    public static QueryChain? In(ExpressionSyntax expression, CallbackOutline callback) =>
        new Reader(callback.Page, callback.Loop is { } loop && loop.Statement.Contains(expression) ? loop.Identifier.ValueText : null).Search(expression);

    /// <summary>The same for code that says <c>page</c> and <c>item</c>.</summary>
    public static QueryChain? In(string code) => new Reader("page", "item").Search(SyntaxFactory.ParseExpression(code));

    /// <summary>Nothing if a selector is not valid, which the script's own run reports.</summary>
    public IReadOnlyList<Selector> Run(Response page, Selector? record)
    {
        try
        {
            return FromRecord && record is null ? []
                : Steps.Aggregate(FromRecord ? record!.XPath(".") : page.XPath("."), (found, step) => step.IsCss ? found.Css(step.Text) : found.XPath(step.Text));
        }
        catch (ArgumentException)
        {
            return [];
        }
    }

    private sealed class Reader(string page, string? record)
    {
        public QueryChain? Search(SyntaxNode node) => node switch
        {
            ExpressionSyntax whole when Exactly(whole) is { } chain && (chain.FromRecord || chain.Steps.Count > 0) => chain,
            IdentifierNameSyntax name => name.Declaration() is VariableDeclaratorSyntax { Initializer.Value: var value } && value is not null ? Search(value) : null,
            MemberAccessExpressionSyntax member => Search(member.Expression),
            _ => node.ChildNodes().Select(Search).FirstOrDefault(found => found is not null),
        };

        private QueryChain? Exactly(ExpressionSyntax? expression) => expression switch
        {
            _ when expression.IsName(record) => new(FromRecord: true, []),
            _ when expression.IsName(page) => new(FromRecord: false, []),
            IdentifierNameSyntax name => Exactly(name.Declaration() switch
            {
                ForEachStatementSyntax loop => loop.Expression,
                var other => (other as VariableDeclaratorSyntax)?.Initializer?.Value,
            }),
            ElementAccessExpressionSyntax cell when cell.Expression.IsName(record) && cell.Key() is { } key => new(FromRecord: true, [], key.Token.ValueText),
            InvocationExpressionSyntax call when call.MethodName() is "Css" or "XPath" or "Find" or "FindAll" && call.Argument(0).AsString() is { } selector
                && Exactly(call.Receiver()) is { } before => before with { Steps = [.. before.Steps, new QueryStep(call.MethodName() != "XPath", selector)] },
            _ => null,
        };
    }
}
