using System.Reflection;
using McMaster.NETCore.Plugins;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting.Loading;

/// <summary>Loads a plugin into a context of its own, where the libraries in its folder win over the host's.</summary>
internal static class PluginFile
{
    public static (PluginLoader Loader, Assembly Assembly) Load(string path)
    {
        if (!File.Exists(path))
        {
            throw new UsageException($"There is no plugin {path}. Build it first, and use Beside(\"…\") for a path that is relative to the script.");
        }

        PluginLoader? loader = null;
        try
        {
            loader = PluginLoader.CreateFromAssemblyFile(path, Configure);
            var assembly = loader.LoadDefaultAssembly();
            RequireKnownLanguage(assembly);

            // A missing dependency should show now, and not at some page of the crawl.
            assembly.GetExportedTypes();
            return (loader, assembly);
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or UnauthorizedAccessException or TypeLoadException or InvalidOperationException)
        {
            loader?.Dispose();
            throw new UsageException($"Cannot load the plugin {path}: {Explain(error)}");
        }
    }

    private static void Configure(PluginConfig config)
    {
        config.IsUnloadable = true;
        config.LoadInMemory = true;

        // Naming the shared assemblies instead would also share all that they depend on.
        config.PreferSharedTypes = true;
        var names = Directory.EnumerateFiles(Path.GetDirectoryName(config.MainAssemblyPath)!, "*.dll").Select(Path.GetFileNameWithoutExtension);
        foreach (var name in names.Where(name => !SharedAssemblies.Contains(name!)))
        {
            config.PrivateAssemblies.Add(new AssemblyName { Name = name });
        }
    }

    // The plugin would get its own copy of the newer assembly, whose interfaces the host does not recognise.
    private static void RequireKnownLanguage(Assembly plugin)
    {
        foreach (var wanted in plugin.GetReferencedAssemblies().Where(name => SharedAssemblies.Language.Contains(name.Name)))
        {
            var present = Assembly.Load(wanted.Name!).GetName().Version;
            if (wanted.Version > present)
            {
                throw new FileLoadException($"it was built for {wanted.Name} {wanted.Version}, and this program has {present}. Build it for that version, or update the program.");
            }
        }
    }

    private static string Explain(Exception error) => error switch
    {
        BadImageFormatException => "it is not a .NET assembly.",
        FileNotFoundException { FileName: { } name } =>
            $"it needs {name.Split(',')[0]}, which is not in its folder. `dotnet publish` puts a plugin's dependencies beside it.",
        _ => error.Message,
    };
}
