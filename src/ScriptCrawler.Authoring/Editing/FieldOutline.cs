using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>A field, where the script writes it.</summary>
/// <param name="Node">A member of an object, or a whole statement.</param>
/// <param name="IsEditable">False for a property of the script's own class, which other code depends on.</param>
internal sealed record FieldOutline(string Name, SyntaxNode Node, ExpressionSyntax Value, bool IsEditable = true)
{
    private static readonly string[] PlainCalls = ["Css", "XPath", "Text", "Attr", "Resolve", "ToNumber", "ToDate"];

    /// <summary>Whether the value only reads the page, so that writing it anew loses none of the user's work.</summary>
    public bool IsPlain => Value.Calls().Any() && Value.Calls().All(call => PlainCalls.Contains(call.MethodName())) && Value.DescendantNodesAndSelf().All(node =>
        node is InvocationExpressionSyntax or MemberAccessExpressionSyntax or IdentifierNameSyntax or ArgumentListSyntax or ArgumentSyntax or LiteralExpressionSyntax)
        && Value.Variables().All(name => name.Declaration() is not VariableDeclaratorSyntax);

    /// <summary>Null if the node does not name a field.</summary>
    public static FieldOutline? Of(SyntaxNode node) => node switch
    {
        AnonymousObjectMemberDeclaratorSyntax member when NameOf(member) is { } name => new(name.Identifier.ValueText, member, member.Expression),
        AssignmentExpressionSyntax set when set.Left.Key() is { } key => new(key.Token.ValueText, set.Parent as ExpressionStatementSyntax ?? node, set.Right),
        AssignmentExpressionSyntax { Left: IdentifierNameSyntax name } set => new(name.Identifier.ValueText, set, set.Right, IsEditable: false),
        ArgumentSyntax { NameColon.Name: var name } argument when name is not null => new(name.Identifier.ValueText, argument, argument.Expression, IsEditable: false),
        _ => null,
    };

    private static SimpleNameSyntax? NameOf(AnonymousObjectMemberDeclaratorSyntax member) =>
        member.NameEquals?.Name ?? member.Expression.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().LastOrDefault();
}
