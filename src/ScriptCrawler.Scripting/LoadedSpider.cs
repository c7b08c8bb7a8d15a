using Microsoft.Extensions.Logging;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Options;
using ScriptCrawler.Threading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting;

/// <summary>What the command line says to a spider with <c>-a</c> and <c>-s</c>.</summary>
internal sealed record SpiderInputs(IReadOnlyList<KeyValuePair<string, string>> Arguments, IReadOnlyList<KeyValuePair<string, string>> Settings);

/// <summary>A script in memory, and the spider that its top level declares. Disposing it lets its code unload.</summary>
internal sealed class LoadedSpider : IDisposable
{
    private readonly SpiderInputs inputs;
    private readonly LoadedScript code;

    public LoadedSpider(CompiledScript script, SpiderInputs inputs, SpiderHostOptions hostOptions)
    {
        (Script, this.inputs, code) = (script, inputs, script.Load());
        Spider = new Spider(Path.GetFileNameWithoutExtension(script.Path), hostOptions with
        {
            Folder = Path.GetDirectoryName(script.Path)!,
            Arguments = new(inputs.Arguments),
            LoadPlugin = code.LoadPlugin,
            ScriptVersion = ScriptVersion.Of(script),
            DescribeError = ScriptErrors.Describe,
        });
    }

    public static ScriptCompiler Compiler { get; } = new(typeof(Spider));

    public CompiledScript Script { get; }

    public Spider Spider { get; }

    /// <summary>Alive until the script's code has left memory.</summary>
    public WeakReference Lifetime => code.Lifetime;

    /// <summary>Compiles a spider, and logs the compiler's warnings.</summary>
    public static CompiledScript Compile(string path, ILogger log)
    {
        var script = Compiler.Compile(path);
        foreach (var warning in script.Warnings)
        {
            log.LogWarning("{Warning}", warning);
        }
        return script;
    }

    /// <summary>Runs the top level.</summary>
    /// <exception cref="UsageException">An argument or a setting is wrong.</exception>
    /// <exception cref="CrawlStoppedException">The top level threw; the message has the script's line.</exception>
    public async Task DeclareAsync()
    {
        try
        {
            // Before, so that the script can read them; and after, so that they win.
            SettingOverrides.Apply(Spider.Settings, inputs.Settings);
            await new ParallelSynchronizationContext(Spider.UnawaitedErrors.Add).RunAsync(() => code.RunAsync(Spider, script => Spider.Declared.Callbacks.Script = script));
            SettingOverrides.Apply(Spider.Settings, inputs.Settings);
            Spider.HostOptions.Arguments.RejectUnread(Script.ArgumentNames);
        }
        catch (Exception error) when (error is not UsageException)
        {
            throw new CrawlStoppedException(ScriptErrors.Describe(error));
        }
    }

    public void Dispose()
    {
        code.Dispose();
        ScriptJson.Forget();
    }
}
