using System.Reflection;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins;
using ScriptCrawler.Scripting.Caching;
using ScriptCrawler.Scripting.Loading;

namespace ScriptCrawler.Scripting;

/// <summary>A script's code in memory, with its libraries and plugins. Disposing lets all of them unload.</summary>
internal sealed class LoadedScript : IDisposable
{
    private readonly Dictionary<string, (PluginLoader Loader, Assembly Assembly)> plugins = [];
    private AssemblyLoadContext? context;
    private Assembly? assembly;

    public LoadedScript(ScriptImage image)
    {
        context = new ScriptLoadContext(image);
        assembly = context.LoadFromStream(new MemoryStream(image.Code), new MemoryStream(image.Symbols));
        Lifetime = new WeakReference(context, trackResurrection: true);
    }

    /// <summary>Alive until the code has really left memory.</summary>
    public WeakReference Lifetime { get; }

    /// <summary>Runs the script's top level.</summary>
    /// <param name="onEnd">Gets the script's object even if the top level throws, since it may hold open files.</param>
    /// <returns>The object that has the script's variables and methods.</returns>
    public async Task<object> RunAsync(object globals, Action<object>? onEnd = null)
    {
        ObjectDisposedException.ThrowIf(assembly is null, this);

        // Roslyn's convention: the factory finds the globals in the first slot and leaves the script in the second.
        var factory = assembly.GetType(ScriptImage.ClassName, throwOnError: true)!.GetMethod("<Factory>")!;
        var slots = new object?[] { globals, null };
        try
        {
            await factory.CreateDelegate<Func<object?[], Task<object>>>()(slots);
            return slots[1]!;
        }
        finally
        {
            onEnd?.Invoke(slots[1]!);
        }
    }

    /// <summary>Loads a compiled extension with its own dependencies. It lives as long as this script.</summary>
    public Assembly LoadPlugin(string path)
    {
        ObjectDisposedException.ThrowIf(assembly is null, this);
        path = Path.GetFullPath(path);
        if (!plugins.TryGetValue(path, out var plugin))
        {
            plugins[path] = plugin = PluginFile.Load(path);
        }
        return plugin.Assembly;
    }

    public void Dispose()
    {
        foreach (var (loader, _) in plugins.Values)
        {
            loader.Dispose();
        }
        plugins.Clear();
        context?.Unload();
        context = null;
        assembly = null;
    }
}
