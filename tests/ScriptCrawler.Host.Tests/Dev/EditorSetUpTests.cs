using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Scripting;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Dev;

public sealed class EditorSetUpTests
{
    [Fact]
    public void The_documented_response_file_gives_Roslyn_the_types_and_imports_of_a_callback()
    {
        using var folder = new TempFolder();
        var block = File.ReadAllText(Repository.PathOf("docs/development.md")).Split("```rsp\n")[1].Split("```")[0];
        var file = folder.Write("spiders.rsp", block.Replace("INSTALLED/", AppContext.BaseDirectory));
        var options = CSharpCommandLineParser.Script.Parse([$"@{file}"], folder.Path, sdkDirectory: null);
        var framework = Path.GetDirectoryName(typeof(object).Assembly.Location);

        var compilation = CSharpCompilation.CreateScriptCompilation(
            "spider",
            CSharpSyntaxTree.ParseText("""void Book(Response page) => page.Emit(new { title = page.Css("h1").Text().Squish(), page.Css("p")[0].Node.Name });""", ScriptEnvironment.Syntax),
            [
                .. options.ResolveMetadataReferences(ScriptMetadataResolver.Default),
                .. ScriptEnvironment.References.Where(reference => Path.GetDirectoryName(reference.FilePath) == framework),
            ],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, usings: options.CompilationOptions.Usings));

        Assert.Equal(ScriptEnvironment.Imports, options.CompilationOptions.Usings);
        Assert.DoesNotContain(compilation.GetDiagnostics(), problem => problem.Severity == DiagnosticSeverity.Error);
    }
}
