using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>Finds in a script's syntax the selectors that a field is read with, so that a message can name them.</summary>
internal static class FieldSelectors
{
    private const int MostSteps = 4;
    private static readonly string[] Queries = ["Css", "XPath", "Text", "Number", "Items", "Re", "ReFirst"];

    /// <returns>The selectors, in the order in which they are run, and the first one's line; null if the syntax does not show any.</returns>
    public static (List<string> Selectors, int Line)? Of(ScriptOutline script, string field)
    {
        var found = ValuesOf(script.Root, field.Split('.')[^1]).SelectMany(value => LiteralsIn(value, script.Root, MostSteps)).ToList();
        return found is [var first, ..] ? ([.. found.Select(literal => literal.Token.ValueText).Distinct()], first.Line()) : null;
    }

    private static IEnumerable<SyntaxNode> ValuesOf(SyntaxNode root, string field)
    {
        var places = root.DescendantNodes().OfType<TypeDeclarationSyntax>().DistinctBy(type => type.Identifier.ValueText).ToDictionary(
            type => type.Identifier.ValueText, type => type.ParameterList?.Parameters.IndexOf(parameter => Is(parameter.Identifier.ValueText)) ?? -1);
        foreach (var node in root.DescendantNodes())
        {
            var value = node switch
            {
                ObjectCreationExpressionSyntax { Type: IdentifierNameSyntax type, ArgumentList.Arguments: var arguments }
                    when arguments.ElementAtOrDefault(places.GetValueOrDefault(type.Identifier.ValueText, -1)) is { NameColon: null } argument => argument.Expression,
                AssignmentExpressionSyntax { Left: MemberAccessExpressionSyntax member } set when Is(member.Name.Identifier.ValueText) => set.Right,
                _ => FieldOutline.Of(node) is { } outline && Is(outline.Name) ? outline.Value : null,
            };
            if (value is not null)
            {
                yield return value;
            }
        }

        bool Is(string name) => name.Equals(field, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Looks into the variables and the script's own methods that the value uses. A loop's selector belongs to the row, not to the field.</summary>
    private static IEnumerable<LiteralExpressionSyntax> LiteralsIn(SyntaxNode value, SyntaxNode root, int stepsLeft)
    {
        var used = stepsLeft == 0 ? [] : value.Variables().Select(name => DefinitionOf(name, root)).OfType<SyntaxNode>().Where(other => !other.Contains(value));
        var own = value.Calls().Where(call => Queries.Contains(call.MethodName()) || DefinitionOf(call.Expression as IdentifierNameSyntax, root) is not null)
            .SelectMany(call => call.ArgumentList.Arguments)
            .Select(argument => argument.Expression.AsString() ?? (DefinitionOf(argument.Expression as IdentifierNameSyntax, root) as ExpressionSyntax).AsString())
            .OfType<LiteralExpressionSyntax>();
        return used.SelectMany(other => LiteralsIn(other, root, stepsLeft - 1)).Concat(own.OrderBy(literal => literal.SpanStart));
    }

    private static SyntaxNode? DefinitionOf(IdentifierNameSyntax? name, SyntaxNode root) => name?.Declaration() is { } local
        ? (local as VariableDeclaratorSyntax)?.Initializer?.Value
        : root.ChildNodes().SelectMany(member => member switch
        {
            MethodDeclarationSyntax method when name.IsName(method.Identifier.ValueText) => [method],
            FieldDeclarationSyntax shared => shared.Declaration.Variables.Where(variable => name.IsName(variable.Identifier.ValueText))
                .Select(variable => (SyntaxNode?)variable.Initializer?.Value),
            _ => [],
        }).FirstOrDefault();
}
