using System.Reflection;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Scripting;

public sealed class PluginLoadingTests : IDisposable
{
    private readonly ScriptFolder folder = new();
    private readonly LoadedScript script;

    public PluginLoadingTests() => script = folder.Compile("").Load();

    public void Dispose()
    {
        script.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void Each_plugin_gets_its_own_version_of_a_library_and_the_host_keeps_its_own()
    {
        string[] versions = ["0.0.1", "99.0.0"];
        var plugins = versions.Select(version =>
        {
            var library = TestLibrary.Saying(folder.Files[$"{version}/AnyAscii.dll"], "Other", $"\"{version}\"", version);
            return script.LoadPlugin(TestLibrary.Saying(folder.Files[$"{version}/Plugin.dll"], "Plugin", "Other.Word()", needs: library));
        });

        Assert.Equal(versions, plugins.Select(plugin => Call(plugin, "Word")));
        Assert.Equal("e", AnyAscii.Transliteration.Transliterate("é"));
    }

    [Fact]
    public void The_languages_types_are_the_hosts_even_with_a_copy_beside_the_plugin()
    {
        folder.Files.Write("ScriptCrawler.dll", File.ReadAllBytes(typeof(Headers).Assembly.Location));
        var path = TestLibrary.Build(folder.Files["Plugin.dll"], "public static class Plugin { public static Headers Make() => new(); }");

        Assert.IsType<Headers>(Call(script.LoadPlugin(path), "Make"));
        Assert.Same(script.LoadPlugin(path), script.LoadPlugin(path));
    }

    [Fact]
    public void A_missing_plugin_and_a_file_that_is_none_are_named()
    {
        Assert.StartsWith($"There is no plugin {folder.Files["Gone.dll"]}.", Refusal(folder.Files["Gone.dll"]));
        Assert.EndsWith("Text.dll: it is not a .NET assembly.", Refusal(folder.Files.Write("Text.dll", "text")));
    }

    [Fact]
    public void A_missing_dependency_is_named()
    {
        var library = TestLibrary.Build(folder.Files["elsewhere/Basis.dll"], "public class Basis { }");

        var message = Refusal(TestLibrary.Build(folder.Files["Plugin.dll"], "public class Plugin : Basis { }", needs: library));

        Assert.Contains("it needs Basis, which is not in its folder", message);
    }

    [Fact]
    public void A_plugin_for_a_newer_language_is_refused()
    {
        var newer = TestLibrary.Saying(folder.Files["HtmlAgilityPack.dll"], "Newer", "\"\"", "99.0.0");

        var message = Refusal(TestLibrary.Saying(folder.Files["Plugin.dll"], "Plugin", "Newer.Word()", needs: newer));

        Assert.Contains("it was built for HtmlAgilityPack 99.0.0.0, and this program has 1.", message);
    }

    private static object Call(Assembly plugin, string method) => plugin.GetType("Plugin").GetMethod(method).Invoke(null, []);

    private string Refusal(string path) => Assert.Throws<UsageException>(() => script.LoadPlugin(path)).Message;
}
