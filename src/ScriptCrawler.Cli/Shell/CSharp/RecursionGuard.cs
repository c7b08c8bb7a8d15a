using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace ScriptCrawler.Cli.Shell.CSharp;

/// <summary>A stack overflow ends the process and cannot be caught, so each function that is typed checks the stack first.</summary>
internal static class RecursionGuard
{
    private const string Helpers = "global::System.Runtime.CompilerServices.RuntimeHelpers";
    private const string Check = $"{Helpers}.EnsureSufficientExecutionStack();";

    public static string AddTo(string code)
    {
        var changes = Submission.Parse(code).GetRoot().DescendantNodes().SelectMany(ChangesFor).OrderBy(change => change.Span.Start);
        return SourceText.From(code).WithChanges(changes).ToString();
    }

    private static TextChange[] ChangesFor(SyntaxNode node) => node switch
    {
        BlockSyntax { Parent: BaseMethodDeclarationSyntax or LocalFunctionStatementSyntax or AccessorDeclarationSyntax or AnonymousFunctionExpressionSyntax } body =>
            [new(new TextSpan(body.OpenBraceToken.Span.End, 0), Check)],
        ArrowExpressionClauseSyntax { Expression: not ThrowExpressionSyntax } arrow => AsBlock(arrow),
        _ => [],
    };

    private static TextChange[] AsBlock(ArrowExpressionClauseSyntax arrow)
    {
        var (open, close) = arrow.Parent switch
        {
            MethodDeclarationSyntax method => (Opening(GivesValue(method.ReturnType, method.Modifiers)), "}"),
            LocalFunctionStatementSyntax local => (Opening(GivesValue(local.ReturnType, local.Modifiers)), "}"),
            BasePropertyDeclarationSyntax => ("{ get " + Opening(givesValue: true), "}}"),
            var other => (Opening(other.IsKind(SyntaxKind.GetAccessorDeclaration) || other is OperatorDeclarationSyntax or ConversionOperatorDeclarationSyntax), "}"),
        };
        return [new(arrow.ArrowToken.Span, open), new(new TextSpan(arrow.Parent!.Span.End, 0), close)];
    }

    private static string Opening(bool givesValue) => $"{{ {Check} {(givesValue ? "return " : "")}";

    private static bool GivesValue(TypeSyntax type, SyntaxTokenList modifiers) =>
        type.ToString() != "void" && !(modifiers.Any(SyntaxKind.AsyncKeyword) && !type.ToString().EndsWith('>'));
}
