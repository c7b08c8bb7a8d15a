using System.Runtime.ExceptionServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Scripting;
using ScriptCrawler.Cli.Shell.Input;
using ScriptCrawler.Scripting;
using ScriptCrawler.Scripting.Compiling;

namespace ScriptCrawler.Cli.Shell.CSharp;

/// <summary>The lines of C# so far, each of which sees what the earlier ones declared.</summary>
internal sealed class ScriptChain
{
    private const string Rehearsal = "response.Css(\"a\").Select(a => new { Text = a.Text() }).ToList()";
    private ScriptState state;

    private ScriptChain(ScriptState first) => state = first;

    /// <param name="rehearse">Compiles a typical line, so that the first real one is quick.</param>
    public static async Task<ScriptChain> StartAsync(ShellGlobals globals, bool rehearse)
    {
        var options = ScriptOptions.Default
            .WithReferences(ScriptEnvironment.References.Append(ScriptEnvironment.ReferenceTo(typeof(ShellGlobals).Assembly.Location)))
            .WithImports(ScriptEnvironment.Imports)
            .WithLanguageVersion(ScriptEnvironment.Syntax.LanguageVersion)
            .WithSourceResolver(ScriptSourceResolver.Default.WithBaseDirectory(Environment.CurrentDirectory))
            .WithMetadataResolver(ScriptMetadataResolver.Default.WithBaseDirectory(Environment.CurrentDirectory));
        var chain = new ScriptChain(await CSharpScript.RunAsync("", options, globals));
        if (rehearse)
        {
            chain.Compile(Rehearsal, _ => { }, CancellationToken.None);
            chain.Complete("response.", "response.".Length);
        }
        return chain;
    }

    /// <returns>What runs the code.</returns>
    public Func<Task> Compile(string typed, Action<object?> print, CancellationToken cancellation)
    {
        var code = Submission.Finished(typed);
        var script = state.Script.ContinueWith(code);
        ThrowOnErrors(script.Compile(cancellation), script.GetCompilation());
        var hasValue = HasValue(script.GetCompilation());
        if (RecursionGuard.AddTo(code) is var guardedCode && guardedCode != code
            && state.Script.ContinueWith(guardedCode) is var guarded && !guarded.Compile(cancellation).Any(IsError))
        {
            script = guarded;
        }
        return async () =>
        {
            var after = await script.RunFromAsync(state, catchException: _ => true, cancellation);
            cancellation.ThrowIfCancellationRequested();
            state = after;
            if (after.Exception is { } error)
            {
                ExceptionDispatchInfo.Throw(error);
            }
            if (hasValue || after.ReturnValue is not null)
            {
                print(after.ReturnValue);
            }
        };
    }

    public IReadOnlyList<Completion> Complete(string code, int wordStart) =>
        MemberCompletion.Find(state.Script.ContinueWith(code[..wordStart] + "x").GetCompilation(), wordStart, withTypes: wordStart < code.Length);

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;

    private static void ThrowOnErrors(IEnumerable<Diagnostic> diagnostics, Compilation compilation)
    {
        // Later errors mostly follow from the first.
        if (diagnostics.Where(IsError).MinBy(error => error.Location.SourceSpan.Start) is not { } first)
        {
            return;
        }
        var hint = first.Id == "CS0103" && first.Location.SourceTree?.GetText().ToString(first.Location.SourceSpan) is { } name && IsOn<Spiders.Response>(name) is var isOnPage
            && (isOnPage || IsOn<Spiders.Spider>(name))
            ? $"In the shell, write {(isOnPage ? "response" : "spider")}.{name}"
            : SyntaxHints.For(first) ?? UsageHints.For(first) ?? NameHints.For(first, compilation);
        var excerpt = SourceExcerpt.Of(first, hint);
        var isTyped = string.IsNullOrEmpty(first.Location.SourceTree?.FilePath);
        throw new CSharpMistakeException(isTyped ? excerpt.Split($"{first.Id}: ", 2)[^1] : excerpt, isAboutMember: first.Id is "CS1061" or "CS0117");
    }

    private static bool IsOn<T>(string name) => typeof(T).GetMember(name).Length > 0;

    private static bool HasValue(Compilation compilation)
    {
        var tree = compilation.SyntaxTrees.Last();
        return ((CompilationUnitSyntax)tree.GetRoot()).Members.LastOrDefault() is GlobalStatementSyntax { Statement: ExpressionStatementSyntax { SemicolonToken.Span.IsEmpty: true } last }
            && compilation.GetSemanticModel(tree).GetTypeInfo(last.Expression).Type?.SpecialType != SpecialType.System_Void;
    }
}
