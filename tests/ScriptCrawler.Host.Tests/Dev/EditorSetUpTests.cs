using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Scripting;
using ScriptCrawler.Cli.Editors;
using ScriptCrawler.Host.Tests.Commands;
using ScriptCrawler.Host.Tests.Examples;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Dev;

public sealed class EditorSetUpTests : CommandTest
{
    [Fact]
    public async Task The_files_written_let_Roslyn_compile_every_example_and_every_spider_in_the_docs()
    {
        using var run = (await RunAsync("new", "books", "-t", "crawl", "--editor")).ExitsWith(0);
        var editor = EditorIn(Folder.Path);
        var blocks = Directory.GetFiles(Repository.PathOf("docs"), "*.md").SelectMany(page => CodeBlock.In(page, "csharp"));
        var spiders = Directory.GetFiles(Repository.PathOf("spiders"), "*.csx").Append(Folder["books.csx"]).Select(File.ReadAllText);

        Assert.All(spiders.Concat(blocks.Select(block => block.Code)), code => Assert.Empty(ErrorsIn(editor, code)));
        Assert.Contains("'Dealy'", Assert.Single(ErrorsIn(editor, "Settings.Dealy = 1;")));
        Assert.Contains("'Strat'", Assert.Single(ErrorsIn(editor, "Strat(\"http://a.example/\");")));
        Assert.Empty(ErrorsIn(editor, "var Key = 1; Name = $\"{Key}\"; Article mine = new(2); record Article(int Words);"));
    }

    [Fact]
    public void With_no_SDK_the_programs_own_files_are_enough_in_a_folder_of_any_name()
    {
        var folder = Folder["my spiders, é; #1=a"];

        new EditorSetUp(folder, EditorReferences.OfRuntime(), new TestLog()).Write();

        Assert.Empty(ErrorsIn(EditorIn(folder), File.ReadAllText(Repository.PathOf("spiders/ftn.csx"))));
        Assert.DoesNotContain("NuGet", File.ReadAllText(Path.Combine(folder, "omnisharp.json")));
    }

    [Fact]
    public async Task A_users_settings_are_added_to_and_their_own_values_stay()
    {
        Folder.Write("omnisharp.json", """{ "Script": { "RspFilePath": "mine.rsp" } }""");
        Folder.Write(".vscode/settings.json", """{ "editor.tabSize": 2, }""");

        using var run = (await RunAsync("new", "--editor")).ExitsWith(0);

        Assert.Contains("omnisharp.json keeps your own value. Completion needs: \"rspFilePath\"", run.Errors);
        Assert.Equal("mine.rsp", (string)JsonNode.Parse(Folder.Read("omnisharp.json"))["Script"]["RspFilePath"]);
        Assert.Equal(
            """{"editor.tabSize":2,"dotnet.server.useOmnisharp":true}""",
            JsonNode.Parse(Folder.Read(".vscode/settings.json")).ToJsonString());
    }

    [Theory]
    [InlineData("{ // mine\n}", "has comments")]
    [InlineData("{ \"a\": ", "is not valid JSON")]
    [InlineData("[]", "is not valid JSON")]
    public void Settings_that_cannot_be_rewritten_whole_are_left_with_word_of_what_to_add(string text, string cause)
    {
        var log = new TestLog();

        Assert.Null(new SettingsFile(Folder.Write("settings.json", text), log).With(new() { ["wanted"] = 1 }));
        Assert.Contains($"{cause}, and is left as it is. Completion needs this in it: {{\"wanted\":1}}", log.Text);
    }

    [Theory]
    [InlineData("new")]
    [InlineData("new --editor -t crawl")]
    public async Task Only_the_editors_set_up_needs_no_name(string line)
    {
        using var run = (await RunAsync(line.Split(' '))).ExitsWith(2);

        Assert.Contains("The spider needs a name", run.Errors);
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Path));
    }

    /// <summary>Reads the set-up as OmniSharp does, and adds nothing to it.</summary>
    private static CSharpCompilation EditorIn(string folder)
    {
        var file = (string)JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "omnisharp.json")))["script"]["rspFilePath"];
        var options = CSharpCommandLineParser.Script.Parse([$"@{Path.Combine(folder, file)}"], folder, sdkDirectory: null);
        Assert.Empty(options.Errors);
        return CSharpCompilation.CreateScriptCompilation(
            "spider",
            references: options.ResolveMetadataReferences(ScriptMetadataResolver.Default),
            options: new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, usings: options.CompilationOptions.Usings));
    }

    private static IEnumerable<string> ErrorsIn(CSharpCompilation editor, string code) =>
        editor.AddSyntaxTrees(CSharpSyntaxTree.ParseText(code, ScriptEnvironment.Syntax)).GetDiagnostics()
            .Where(problem => problem.Severity == DiagnosticSeverity.Error).Select(problem => problem.ToString());
}
