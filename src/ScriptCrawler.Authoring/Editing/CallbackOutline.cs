using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>A callback's item, the loop around it, and its way to the next page.</summary>
internal sealed class CallbackOutline
{
    private CallbackOutline(SyntaxNode node, string? name, string page)
    {
        (Node, Name, Page) = (node, name, page);
        Emit = CallsOnPage("Emit").OrderBy(call => ObjectOf(call.Argument(0)) is null).FirstOrDefault();
        Row = (Emit?.Argument(0) as IdentifierNameSyntax)?.Declaration() as VariableDeclaratorSyntax;
        Item = ObjectOf(Emit?.Argument(0));
        Loop = ((SyntaxNode?)Item ?? (SyntaxNode?)Row ?? Emit)?.Ancestors().TakeWhile(outer => outer != node).OfType<ForEachStatementSyntax>().FirstOrDefault();
        Fields = [.. Members().Concat(Assignments()).Select(FieldOutline.Of).OfType<FieldOutline>()];
    }

    public SyntaxNode Node { get; }

    /// <summary>Null for a lambda.</summary>
    public string? Name { get; }

    /// <summary>The name of its first parameter.</summary>
    public string Page { get; }

    public InvocationExpressionSyntax? Emit { get; }

    /// <summary>The variable that holds the item, if one does.</summary>
    public VariableDeclaratorSyntax? Row { get; }

    /// <summary>The <c>new …</c> that makes the item.</summary>
    public ExpressionSyntax? Item { get; }

    /// <summary>The loop over the records. Null if the page gives one item.</summary>
    public ForEachStatementSyntax? Loop { get; }

    public IReadOnlyList<FieldOutline> Fields { get; }

    /// <summary>Null if the body is one expression.</summary>
    public BlockSyntax? Body => Node.ChildNodes().OfType<BlockSyntax>().FirstOrDefault();

    /// <summary>Whether it adds to a row that an earlier callback began.</summary>
    public bool TakesState => Row?.Initializer?.Value is InvocationExpressionSyntax call && call.MethodName() == "State"
        && call.Expression.DescendantNodes().OfType<TypeArgumentListSyntax>().Any(types => types.Arguments[0].IsName("JsonObject"));

    /// <summary>Whether fields can be added.</summary>
    public bool IsOpen => TakesState || Item is AnonymousObjectCreationExpressionSyntax
        || Item is ObjectCreationExpressionSyntax { Initializer: { } members } made && members.Expressions.All(member => FieldOutline.Of(member) is { IsEditable: true })
            && made.Type is SimpleNameSyntax { Identifier.ValueText: "JsonObject" or "Dictionary" };

    /// <summary>The <c>Follow</c> that leads back to this callback.</summary>
    public InvocationExpressionSyntax? NextPage => CallsOnPage("Follow").FirstOrDefault(call => Name is not null && call.Argument(1).IsName(Name) && Loop?.Contains(call) != true);

    /// <summary>Null if the node is no callback.</summary>
    public static CallbackOutline? Of(SyntaxNode node) => node switch
    {
        MethodDeclarationSyntax method => Named(node, method.Identifier, method.ParameterList),
        LocalFunctionStatementSyntax method => Named(node, method.Identifier, method.ParameterList),
        SimpleLambdaExpressionSyntax lambda => Unnamed(node, lambda.Parameter),
        ParenthesizedLambdaExpressionSyntax { ParameterList.Parameters: [var first, ..] } => Unnamed(node, first),
        _ => null,
    };

    public bool Mentions(string? name) => Node.Uses(name);

    /// <exception cref="EditException">There is no such field, or it must be left alone.</exception>
    public FieldOutline Editable(string name) => Fields.FirstOrDefault(field => field.Name == name) switch
    {
        null => throw new EditException($"The script no longer has the field {name}."),
        { IsEditable: false } => throw new EditException($"{name} belongs to a class of the script's own. Change it in your editor."),
        var field => field,
    };

    /// <summary>Code that says <c>page</c> and <c>item</c>, with this callback's names for them.</summary>
    public string InOwnWords(string code)
    {
        var expression = SyntaxFactory.ParseExpression(code);
        return expression.ReplaceNodes(expression.Variables(), (name, _) => name.Identifier.ValueText switch
        {
            "page" => name.WithIdentifier(SyntaxFactory.Identifier(Page)).WithTriviaFrom(name),
            "item" when Loop is not null => name.WithIdentifier(Loop.Identifier).WithTriviaFrom(name),
            _ => name,
        }).ToFullString();
    }

    private static CallbackOutline? Named(SyntaxNode node, SyntaxToken name, ParameterListSyntax parameters) =>
        parameters.Parameters is [var first, ..] && first.Type.IsName("Response") ? new(node, name.ValueText, first.Identifier.ValueText) : null;

    private static CallbackOutline? Unnamed(SyntaxNode node, ParameterSyntax first) =>
        new CallbackOutline(node, null, first.Identifier.ValueText) is { Emit: not null } lambda ? lambda : null;

    private static ExpressionSyntax? ObjectOf(ExpressionSyntax? expression) => expression switch
    {
        AnonymousObjectCreationExpressionSyntax or ObjectCreationExpressionSyntax => expression,
        IdentifierNameSyntax name => ObjectOf((name.Declaration() as VariableDeclaratorSyntax)?.Initializer?.Value),
        InvocationExpressionSyntax call when call.MethodName() == "ToJson" => ObjectOf(call.Receiver()),
        InvocationExpressionSyntax call when call.MethodName() == "From" && call.Receiver().IsName("Item") => ObjectOf(call.Argument(0)),
        _ => null,
    };

    private IEnumerable<InvocationExpressionSyntax> CallsOnPage(string method) => Node.Calls().Where(call => call.MethodName() == method && call.Receiver().IsName(Page));

    private IEnumerable<SyntaxNode> Members() => Item switch
    {
        AnonymousObjectCreationExpressionSyntax anonymous => anonymous.Initializers,
        ObjectCreationExpressionSyntax made => [.. made.ArgumentList?.Arguments ?? default, .. made.Initializer?.Expressions ?? default],
        _ => [],
    };

    private IEnumerable<SyntaxNode> Assignments() => Node.DescendantNodes().OfType<AssignmentExpressionSyntax>().Where(set =>
        Row is not null && set.IsKind(SyntaxKind.SimpleAssignmentExpression) && set.Parent is ExpressionStatementSyntax { Parent: BlockSyntax }
        && set.Left is ElementAccessExpressionSyntax { Expression: IdentifierNameSyntax row } && row.Declaration() == Row);
}
