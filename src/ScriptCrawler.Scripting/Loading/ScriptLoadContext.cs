using System.Runtime.InteropServices;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins.Loader;
using ScriptCrawler.Scripting.Caching;
using ScriptCrawler.Scripting.Inputs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting.Loading;

/// <summary>Makes the unloadable context for one version of a script, with the libraries that it references.</summary>
internal static class ScriptLoadContext
{
    public static AssemblyLoadContext For(ScriptImage image)
    {
        // The builder wants a file to look for dependencies beside. A script has only bytes, so it gets the framework's.
        var context = new AssemblyLoadContextBuilder()
            .SetMainAssemblyPath(typeof(object).Assembly.Location)
            .PreferDefaultLoadContext(true)
            .EnableUnloading()
            .Build();

        // What a context has loaded already wins over the host's copy of the same library.
        foreach (var path in image.Libraries)
        {
            LoadIntoMemory(context, path);
        }
        foreach (var file in image.Packages.Managed)
        {
            context.LoadFromAssemblyPath(file.Path);
        }
        context.ResolvingUnmanagedDll += (_, name) => LoadNative(image, name);
        return context;
    }

    // In memory, so that the file can be built again while the script runs.
    private static void LoadIntoMemory(AssemblyLoadContext context, string path)
    {
        var library = InputFile.Read(path);
        var symbols = InputFile.Read(Path.ChangeExtension(path, ".pdb"));
        try
        {
            context.LoadFromStream(new MemoryStream(library.Bytes), symbols.Problem is null ? new MemoryStream(symbols.Bytes) : null);
        }
        catch (Exception error) when (error is BadImageFormatException or FileLoadException)
        {
            context.Unload();
            throw new UsageException($"Cannot load {path}, which the script references: {library.Problem ?? error.Message}");
        }
    }

    private static nint LoadNative(ScriptImage image, string name)
    {
        var folders = image.Packages.Native.Select(file => file.Path).Concat(image.Libraries).Select(Path.GetDirectoryName).Distinct();
        var extension = OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";
        string[] spellings = [name + extension, "lib" + name + extension, name, "lib" + name];
        var path = folders.SelectMany(folder => spellings.Select(spelling => Path.Combine(folder!, spelling))).FirstOrDefault(File.Exists);
        return path is null ? 0 : NativeLibrary.Load(path);
    }
}
