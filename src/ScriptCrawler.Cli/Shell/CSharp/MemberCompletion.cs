using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using ScriptCrawler.Cli.Shell.Input;

namespace ScriptCrawler.Cli.Shell.CSharp;

/// <summary>The C# names that may stand at a place, a type's own members first.</summary>
internal static class MemberCompletion
{
    private const int MostOverloads = 3;

    /// <param name="compilation">Of code that ends in a name at <paramref name="position"/>.</param>
    /// <param name="withTypes">The framework's types are too many to offer before a letter is typed.</param>
    public static IReadOnlyList<Completion> Find(Compilation compilation, int position, bool withTypes)
    {
        var tree = compilation.SyntaxTrees.Last();
        if (tree.GetRoot().FindToken(position) is not { Parent: SimpleNameSyntax name } token || token.SpanStart != position)
        {
            return [];
        }
        var model = compilation.GetSemanticModel(tree);
        SyntaxNode? owner = name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access.Expression,
            QualifiedNameSyntax qualified when qualified.Right == name => qualified.Left,
            MemberBindingExpressionSyntax => name.Ancestors().OfType<ConditionalAccessExpressionSyntax>().First(access => access.WhenNotNull.Contains(name)).Expression,
            _ => null,
        };
        var symbols = owner is null ? model.LookupSymbols(position).Where(symbol => withTypes || symbol is not INamespaceOrTypeSymbol) : MembersOf(owner, model);
        return
        [
            .. symbols.Where(symbol => symbol.CanBeReferencedByName)
                .OrderBy(symbol => symbol.ContainingType?.SpecialType == SpecialType.System_Object)
                .ThenBy(symbol => symbol is INamespaceOrTypeSymbol or IMethodSymbol { IsExtensionMethod: true })
                .ThenBy(symbol => symbol.Name, StringComparer.OrdinalIgnoreCase)
                .GroupBy(symbol => symbol.Name, (word, overloads) => new Completion(word, string.Join('\n', overloads.Take(MostOverloads).Select(Signature)))),
        ];
    }

    private static IEnumerable<ISymbol> MembersOf(SyntaxNode owner, SemanticModel model)
    {
        if (model.GetSymbolInfo(owner).Symbol is INamespaceOrTypeSymbol container)
        {
            return model.LookupStaticMembers(owner.SpanStart, container);
        }
        return model.GetTypeInfo(owner).Type is { } type
            ? model.LookupSymbols(owner.SpanStart, type, includeReducedExtensionMethods: true).Where(symbol => !symbol.IsStatic && symbol is not ITypeSymbol)
            : [];
    }

    private static string Signature(ISymbol symbol) =>
        symbol is INamespaceOrTypeSymbol ? "" : symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat.RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType));
}
