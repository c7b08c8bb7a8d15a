using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using ScriptCrawler.Authoring.Editing;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>What a field holds. <see cref="Auto"/> leaves that to the element.</summary>
internal enum ValueKind
{
    Auto,
    Text,
    Link,
    Image,
    Number,
    Date,
}

/// <summary>Where and how a field reads its page.</summary>
/// <param name="ReadsAll">Whether it takes every match, and not only the first.</param>
internal sealed record FieldQuery(QueryChain Chain, bool ReadsAll, ValueKind Kind)
{
    /// <summary>Null if the field uses no selector.</summary>
    public static FieldQuery? Of(FieldOutline field, CallbackOutline callback) => Of(
        QueryChain.In(field.Value, callback),
        ((field.Value as IdentifierNameSyntax)?.Declaration() as VariableDeclaratorSyntax)?.Initializer?.Value ?? field.Value);

    /// <summary>The same for code that says <c>page</c> and <c>item</c>.</summary>
    public static FieldQuery? Of(string code) => Of(QueryChain.In(code), SyntaxFactory.ParseExpression(code));

    private static FieldQuery? Of(QueryChain? chain, ExpressionSyntax value)
    {
        var methods = value.Calls().Select(call => call.MethodName()).ToHashSet();
        var kind = methods.Contains("ToNumber") ? ValueKind.Number
            : methods.Contains("ToDate") ? ValueKind.Date
            : !methods.Contains("Resolve") ? ValueKind.Text
            : value.ToString().Contains("href", StringComparison.Ordinal) ? ValueKind.Link
            : ValueKind.Image;
        return chain is null ? null : new(chain, methods.Overlaps(["Texts", "GetAll", "Select", "Re"]), kind);
    }
}
