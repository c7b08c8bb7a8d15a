using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>Questions about a script's syntax.</summary>
internal static class Syntax
{
    /// <summary>Counted from 1.</summary>
    public static int Line(this SyntaxNode node) => node.GetLocation().GetLineSpan().StartLinePosition.Line + 1;

    public static string? MethodName(this InvocationExpressionSyntax call) => call.Expression switch
    {
        MemberAccessExpressionSyntax member => member.Name.Identifier.ValueText,
        MemberBindingExpressionSyntax member => member.Name.Identifier.ValueText,
        SimpleNameSyntax name => name.Identifier.ValueText,
        _ => null,
    };

    /// <summary>What a method is called on.</summary>
    public static ExpressionSyntax? Receiver(this InvocationExpressionSyntax call) => (call.Expression as MemberAccessExpressionSyntax)?.Expression;

    public static ExpressionSyntax? Argument(this InvocationExpressionSyntax call, int index) => call.ArgumentList.Arguments.ElementAtOrDefault(index)?.Expression;

    public static IEnumerable<InvocationExpressionSyntax> Calls(this SyntaxNode node) => node.DescendantNodesAndSelf().OfType<InvocationExpressionSyntax>();

    public static bool IsName(this ExpressionSyntax? expression, string? name) => expression is IdentifierNameSyntax found && found.Identifier.ValueText == name;

    /// <summary>The names that stand alone, and not after a dot or before a member's "=".</summary>
    public static IEnumerable<IdentifierNameSyntax> Variables(this SyntaxNode node) => node.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
        .Where(name => name.Parent is not (MemberBindingExpressionSyntax or NameEqualsSyntax or NameColonSyntax) && (name.Parent as MemberAccessExpressionSyntax)?.Name != name);

    public static bool Uses(this SyntaxNode node, string? variable) => node.Variables().Any(name => name.IsName(variable));

    public static LiteralExpressionSyntax? AsString(this ExpressionSyntax? expression) =>
        expression is LiteralExpressionSyntax literal && literal.IsKind(SyntaxKind.StringLiteralExpression) ? literal : null;

    /// <summary>The "name" of <c>row["name"]</c> or of <c>["name"]</c>.</summary>
    public static LiteralExpressionSyntax? Key(this ExpressionSyntax expression) =>
        ((expression as ElementAccessExpressionSyntax)?.ArgumentList ?? (expression as ImplicitElementAccessSyntax)?.ArgumentList) is { Arguments: [var only] }
            ? only.Expression.AsString()
            : null;

    /// <summary>The local variable or the foreach that a name stands for.</summary>
    public static SyntaxNode? Declaration(this IdentifierNameSyntax name) => name.Ancestors().SelectMany(outer => outer switch
    {
        ForEachStatementSyntax loop when name.IsName(loop.Identifier.ValueText) && loop.Statement.Contains(name) => [loop],
        BlockSyntax block => block.Statements.OfType<LocalDeclarationStatementSyntax>().SelectMany(statement => statement.Declaration.Variables)
            .Where(variable => name.IsName(variable.Identifier.ValueText) && variable.Span.End <= name.SpanStart),
        _ => Enumerable.Empty<SyntaxNode>(),
    }).FirstOrDefault();
}
