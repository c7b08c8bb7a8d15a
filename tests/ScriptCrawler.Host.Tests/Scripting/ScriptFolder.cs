using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Scripting;

/// <summary>A folder with a script called main.csx and a cache of its own.</summary>
internal sealed class ScriptFolder : IDisposable
{
    public TempFolder Files { get; } = new();

    public string Main => Files["main.csx"];

    public string Cache => Files["cache"];

    public string[] Entries => Directory.GetFiles(Cache, "*", SearchOption.AllDirectories);

    public static async Task<List<string>> RunAsync(CompiledScript script)
    {
        using var loaded = script.Load();
        var globals = new TestGlobals();
        await loaded.RunAsync(globals);
        return globals.Said;
    }

    /// <summary>Compiles the script as it is on disk, or else the code given.</summary>
    public CompiledScript Compile(string? code = null) =>
        new ScriptCompiler(typeof(TestGlobals), Cache).Compile(code is null ? Main : Files.Write("main.csx", code));

    public Task<List<string>> RunAsync(string? code = null) => RunAsync(Compile(code));

    public ScriptCompileException Failure(string? code = null) => Assert.Throws<ScriptCompileException>(() => Compile(code));

    public void Dispose() => Files.Dispose();
}
