using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>
/// Finds top-level code that uses a variable above the line that sets it. A script's variables are fields, so Roslyn
/// allows that, and the spider would run on with a null or a zero.
/// </summary>
internal static class EarlyUses
{
    public static IEnumerable<string> WarningsFor(Compilation compilation)
    {
        // The trees are in the order in which they run: a loaded file comes before the one that loads it.
        var topLevel = compilation.SyntaxTrees.SelectMany(tree => tree.GetCompilationUnitRoot().Members).Where(RunsInOrder).ToList();
        var variables = topLevel.OfType<FieldDeclarationSyntax>()
            .SelectMany(field => field.Declaration.Variables)
            .Where(variable => variable.Initializer is not null)
            .ToDictionary(variable => variable.Identifier.ValueText);
        var trees = compilation.SyntaxTrees.ToList();
        bool IsAfter(SyntaxNode one, SyntaxNode other) =>
            one.SyntaxTree == other.SyntaxTree ? one.SpanStart > other.SpanStart : trees.IndexOf(one.SyntaxTree) > trees.IndexOf(other.SyntaxTree);

        // Names are compared first, because asking what a name means is slow.
        return from name in topLevel.SelectMany(member => member.DescendantNodes(RunsAtOnce)).OfType<IdentifierNameSyntax>()
               let variable = variables.GetValueOrDefault(name.Identifier.ValueText)
               where variable is not null && IsAfter(variable, name)
               let tree = name.SyntaxTree
               where compilation.GetSemanticModel(tree).GetSymbolInfo(name).Symbol is IFieldSymbol { ContainingType.IsScriptClass: true }
               select SourceExcerpt.Of(tree.FilePath, tree.GetText(), name.Span, $"warning: {name} has no value yet.", WayOut(name, variable));
    }

    private static string WayOut(SyntaxNode use, SyntaxNode variable) => use.SyntaxTree == variable.SyntaxTree
        ? "Move the line that sets it above this one."
        : $"This file runs before {Path.GetFileName(variable.SyntaxTree.FilePath)}, which sets it. Move the line that sets it here, or put this code in a method and call that afterwards.";

    private static bool RunsInOrder(MemberDeclarationSyntax member) =>
        member is GlobalStatementSyntax or FieldDeclarationSyntax
        && !member.Modifiers.Any(SyntaxKind.ConstKeyword)
        && !member.Modifiers.Any(SyntaxKind.StaticKeyword);

    private static bool RunsAtOnce(SyntaxNode node) => node is not (
        AnonymousFunctionExpressionSyntax
        or LocalFunctionStatementSyntax
        or QueryBodySyntax
        or InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.ValueText: "nameof" } });
}
