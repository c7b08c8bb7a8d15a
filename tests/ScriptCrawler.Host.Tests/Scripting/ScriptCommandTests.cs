using System.Text.Json.Nodes;

namespace ScriptCrawler.Host.Tests.Scripting;

/// <summary>Compiling and loading as the real command does it, with the real language.</summary>
public sealed class ScriptCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly TestSite site = new();

    public ScriptCommandTests() => site["/"] = Reply.Html("<h1>Café</h1>");

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task A_run_from_the_cache_loads_no_part_of_Roslyn()
    {
        folder.Write("other.csx", """
            bool HasRoslyn() => AppDomain.CurrentDomain.GetAssemblies().Any(assembly => assembly.FullName.Contains("CodeAnalysis"));
            """);
        const string Script = "#load \"other.csx\"\nStart(Arg(\"url\"), page => page.Emit(new { roslyn = HasRoslyn() }));";

        Assert.True((bool)(await OnlyItemAsync(Script))["roslyn"]);
        Assert.False((bool)(await OnlyItemAsync(Script))["roslyn"]);
    }

    [Fact]
    public async Task A_plugins_pipeline_uses_its_own_version_of_a_library_while_the_host_uses_another()
    {
        var library = TestLibrary.Saying(folder["plugin/AnyAscii.dll"], "Other", "\"from 0.0.1\"", "0.0.1");
        const string Plugin = """
            public class Stamp : ItemPipeline<JsonObject>
            {
                public override JsonObject Process(JsonObject item) { item["stamp"] = Other.Word(); return item; }
            }
            """;
        TestLibrary.Build(folder["plugin/Stamp.dll"], Plugin, needs: library);

        var item = await OnlyItemAsync("""
            Plugin("plugin/Stamp.dll");
            Start(Arg("url"), page => page.Emit(new JsonObject { ["title"] = page.Css("h1").Text().ToAscii() }));
            """);

        Assert.Equal("""{"title":"Cafe","stamp":"from 0.0.1"}""", item.ToJsonString());
    }

    [Fact]
    public async Task A_missing_plugin_is_an_error_with_the_scripts_line()
    {
        using var run = await CommandProcess.RunAsync(folder, "check", folder.Write("main.csx", "\nPlugin(\"Gone.dll\");"));

        Assert.Contains("main.csx(2): The plugin Gone.dll", run.ExitsWith(2).Errors);
    }

    private async Task<JsonNode> OnlyItemAsync(string script)
    {
        using var run = await CommandProcess.RunAsync(folder, "run", folder.Write("main.csx", script), "-a", $"url={site.Url()}");
        return Assert.Single(run.ExitsWith(0).Items);
    }
}
