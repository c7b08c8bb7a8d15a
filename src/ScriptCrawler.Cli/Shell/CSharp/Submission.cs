using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Cli.Shell.CSharp;

/// <summary>Where a piece of C# ends.</summary>
internal static class Submission
{
    public static bool IsComplete(string code) => SyntaxFactory.IsCompleteSubmission(Parse(Finished(code))) || MistakeReport.LooksLikeCss(code);

    /// <summary>A declaration may leave out its last semicolon. A loop may not: its body could be on the next line.</summary>
    public static string Finished(string code)
    {
        if (!Parse(code).GetDiagnostics().Any())
        {
            return code;
        }
        var closed = Parse(code + "\n;");
        var last = closed.GetCompilationUnitRoot().ChildNodes().LastOrDefault();
        var isDeclaration = last is FieldDeclarationSyntax or UsingDirectiveSyntax or MethodDeclarationSyntax { ExpressionBody: not null } or RecordDeclarationSyntax { ParameterList: not null };
        var isStatement = last is GlobalStatementSyntax statement && statement.GetLastToken().Parent is not EmptyStatementSyntax;
        return (isDeclaration || isStatement) && !closed.GetDiagnostics().Any() ? closed.ToString() : code;
    }

    /// <summary>Whether a line goes on with code that could also have ended before it.</summary>
    public static bool IsContinuedBy(string code, string line)
    {
        var first = SyntaxFactory.ParseToken(line).Kind();
        if (first is SyntaxKind.ElseKeyword or SyntaxKind.CatchKeyword or SyntaxKind.FinallyKeyword)
        {
            return true;
        }
        return code.TrimEnd() is not [.., ';'] && (line.TrimStart() is ['.', >= 'A' and <= 'Z', ..] or ['{', ..]
            || (line is [' ' or '\t', ..] && (first is SyntaxKind.QuestionToken or SyntaxKind.ColonToken or SyntaxKind.EqualsGreaterThanToken || SyntaxFacts.IsBinaryExpression(first))));
    }

    /// <summary>Whether a verbatim or raw string is still open.</summary>
    public static bool EndsInsideText(string code) => Parse(code).GetDiagnostics().Any(error => error.Id is "CS1039" or "CS8997");

    public static SyntaxTree Parse(string code) => CSharpSyntaxTree.ParseText(code, ScriptEnvironment.Syntax);
}
