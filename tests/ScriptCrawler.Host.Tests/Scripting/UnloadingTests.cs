using System.Runtime.CompilerServices;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Scripting;

public sealed class UnloadingTests
{
    [Fact]
    public async Task Old_versions_leave_memory_with_their_libraries_and_plugins_even_after_an_error()
    {
        using var folder = new ScriptFolder();
        TestLibrary.Saying(folder.Files["Library.dll"], "Library", "\"word\"");
        var plugin = TestLibrary.Saying(folder.Files["plugin/Plugin.dll"], "Plugin", "\"word\"");
        var scripts = new List<LoadedScript>();
        var lifetimes = new List<WeakReference>();

        for (var version = 0; version < 10; version++)
        {
            var script = folder.Compile($$"""
                #r "Library.dll"
                record Book(int Version, string Word);
                Say(new[] { new Book({{version}}, Library.Word()) }.Distinct().Single());
                throw new IOException("on purpose");
                """).Load();
            scripts.Add(script);
            lifetimes.AddRange(script.Lifetime, Use(script, plugin));
        }
        Assert.DoesNotContain(lifetimes, lifetime => !lifetime.IsAlive);

        scripts.ForEach(script => script.Dispose());

        await Eventually.True(() =>
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            return !lifetimes.Any(lifetime => lifetime.IsAlive);
        });
        GC.KeepAlive(scripts);
    }

    // Not inlined, so that the test's own frame holds nothing of the script.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Use(LoadedScript script, string plugin)
    {
        Assert.Equal("main.csx(4): on purpose", ScriptErrors.Describe(script.RunAsync(new TestGlobals()).Exception));
        return new WeakReference(script.LoadPlugin(plugin));
    }
}
