using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;
using ScriptCrawler.Scripting.Caching;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>One run of Roslyn over a script.</summary>
/// <param name="unsaved">Read in place of the files on the disk that have their paths.</param>
internal sealed class ScriptBuild(InputFile script, Type globalsType, CacheStore cache, IReadOnlyList<InputFile>? unsaved = null)
{
    private readonly BuildInputs inputs = new(script, unsaved ?? []);

    /// <exception cref="ScriptCompileException">The script has errors.</exception>
    public ScriptImage Run()
    {
        // Opening the framework's files and parsing take about as long as each other when both are cold.
        var opening = Task.Run(() => ScriptEnvironment.References);
        var compilation = Parse();
        var trees = compilation.SyntaxTrees;
        inputs.ThrowIfFailed();

        // One slip of the pen makes the parser stumble along the rest of its line.
        FailOn(trees.SelectMany(tree => tree.GetDiagnostics()).Where(IsError).DistinctBy(LineOf), compilation);

        var references = new ScriptReferences(inputs, cache);
        references.Resolve(trees, Path.GetDirectoryName(script.State.Path)!);
        inputs.ThrowIfFailed();
        compilation = compilation
            .WithOptions(compilation.Options.WithMetadataReferenceResolver(new ResolvedDirectives()))
            .WithReferences(opening.Result.Append(ScriptEnvironment.ReferenceTo(globalsType.Assembly.Location)).Concat(references.All).Distinct());

        var (code, symbols) = (new MemoryStream(), new MemoryStream());
        var result = compilation.Emit(code, symbols, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb));
        FailOn(result.Diagnostics.Where(IsError), compilation);
        var warnings = result.Diagnostics.Where(warning => warning.Severity == DiagnosticSeverity.Warning && warning.Location.IsInSource);
        return new ScriptImage(
            code.ToArray(),
            symbols.ToArray(),
            [.. inputs.States.Skip(1)],
            [.. references.Libraries],
            references.Packages,
            [.. trees.SelectMany(ArgumentNames).Distinct()],
            [.. warnings.Select(warning => Describe(warning, compilation)), .. EarlyUses.WarningsFor(compilation), .. trees.SelectMany(NameLiteralHints.WarningsFor)]);
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;

    private static (string File, int Line) LineOf(Diagnostic diagnostic)
    {
        var span = diagnostic.Location.GetLineSpan();
        return (span.Path, span.StartLinePosition.Line);
    }

    private static IEnumerable<string> ArgumentNames(SyntaxTree tree) =>
        from call in tree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>()
        where call.Expression is SimpleNameSyntax { Identifier.ValueText: "Arg" }
        let arguments = call.ArgumentList.Arguments
        let name = arguments.FirstOrDefault(argument => argument.NameColon?.Name.Identifier.ValueText == "name") ?? arguments.FirstOrDefault()
        where name is not null && name.Expression.IsKind(SyntaxKind.StringLiteralExpression)
        select ((LiteralExpressionSyntax)name.Expression).Token.ValueText;

    private static string Describe(Diagnostic diagnostic, Compilation compilation) =>
        SourceExcerpt.Of(diagnostic, SyntaxHints.For(diagnostic) ?? UsageHints.For(diagnostic) ?? NameHints.For(diagnostic, compilation));

    private CSharpCompilation Parse()
    {
        // Unoptimised code is what gives every exception its exact line: nothing is inlined or merged.
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            scriptClassName: ScriptImage.ClassName,
            usings: ScriptEnvironment.Imports,
            optimizationLevel: OptimizationLevel.Debug,
            allowUnsafe: true,
            nullableContextOptions: NullableContextOptions.Annotations,
            sourceReferenceResolver: new LoadResolver(inputs, script.State.Path),
            assemblyIdentityComparer: DesktopAssemblyIdentityComparer.Default);
        var tree = CSharpSyntaxTree.ParseText(inputs.TextOf(script), ScriptEnvironment.Syntax, script.State.Path);
        if (!tree.GetCompilationUnitRoot().Members.Any())
        {
            // Roslyn writes no assembly at all for a script with no statement.
            tree = CSharpSyntaxTree.ParseText($"{tree}\n;", ScriptEnvironment.Syntax, tree.FilePath, Encoding.UTF8);
        }
        return CSharpCompilation.CreateScriptCompilation("script-" + ContentHash.ToText(script.State.Hash), tree, options: options, globalsType: globalsType);
    }

    private void FailOn(IEnumerable<Diagnostic> errors, Compilation compilation)
    {
        foreach (var error in errors.OrderBy(error => LineOf(error).File, StringComparer.Ordinal).ThenBy(error => error.Location.SourceSpan.Start))
        {
            inputs.Fail(Describe(error, compilation));
        }
        inputs.ThrowIfFailed();
    }
}
