using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>Advice for a name that is misspelt, or that cannot be reached from where it is used.</summary>
internal static class NameHints
{
    public static string? For(Diagnostic diagnostic, Compilation compilation)
    {
        if (diagnostic.Id is not ("CS0103" or "CS0246" or "CS1061" or "CS0117" or "CS1739" or "CS0120") || diagnostic.Location.SourceTree is not { } tree)
        {
            return null;
        }
        if (tree.GetRoot().FindToken(diagnostic.Location.SourceSpan.End - 1).Parent is not SimpleNameSyntax name)
        {
            return null;
        }

        var model = compilation.GetSemanticModel(tree);
        var text = name.Identifier.ValueText;
        if (diagnostic.Id == "CS0120")
        {
            return OutOfReach(name, text);
        }
        if (text is "Emit" or "Follow" or "FollowAll" or "XPath" or "Css" or "Submit" && diagnostic.Id == "CS0103")
        {
            return $"{text} belongs to the page that a callback is given: page.{text}(…).";
        }
        if (HabitHints.ForName(text, isMember: diagnostic.Id != "CS0103") is { } habit)
        {
            return habit;
        }
        var candidates = Candidates(name, model).Where(symbol => symbol.CanBeReferencedByName).Select(symbol => symbol.Name).Where(known => known != text);
        return Spelling.Nearest(text, candidates) is { } nearest ? $"Did you mean {nearest}?" : null;
    }

    private static string? OutOfReach(SimpleNameSyntax name, string text) => name.Ancestors().OfType<TypeDeclarationSyntax>().FirstOrDefault() switch
    {
        { } type => $"A class cannot see the script's variables and methods, nor Log and Settings. Pass {text} to the constructor of {type.Identifier.ValueText}.",
        null when name.Ancestors().OfType<MemberDeclarationSyntax>().Any(member => member.Modifiers.Any(SyntaxKind.StaticKeyword)) =>
            $"Remove `static`, so that this code can use {text}.",
        null => null,
    };

    private static IEnumerable<ISymbol> Candidates(SimpleNameSyntax name, SemanticModel model)
    {
        IEnumerable<ISymbol> MembersOf(SyntaxNode owner) => model.GetTypeInfo(owner).Type is { } type
            ? model.LookupSymbols(name.SpanStart, type, includeReducedExtensionMethods: true)
            : [];

        return name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => MembersOf(access.Expression),
            MemberBindingExpressionSyntax => MembersOf(name.Ancestors().OfType<ConditionalAccessExpressionSyntax>().First().Expression),
            AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax { Parent: { } creation } } assignment when assignment.Left == name => MembersOf(creation),
            NameColonSyntax { Parent.Parent.Parent: { } call } =>
                model.GetSymbolInfo(call).CandidateSymbols.OfType<IMethodSymbol>().SelectMany(method => method.Parameters),
            _ => [.. GlobalsOf(model.Compilation), .. model.LookupSymbols(name.SpanStart)],
        };
    }

    // These come first, so that a word of the language wins over a framework type that is as near.
    private static IEnumerable<ISymbol> GlobalsOf(Compilation compilation) =>
        compilation.GetTypeByMetadataName(compilation.ScriptCompilationInfo!.GlobalsType!.FullName!)!
            .GetMembers()
            .Where(member => member.DeclaredAccessibility == Accessibility.Public);
}
