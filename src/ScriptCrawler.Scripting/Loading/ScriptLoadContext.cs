using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using ScriptCrawler.Scripting.Caching;
using ScriptCrawler.Scripting.Inputs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting.Loading;

/// <summary>The unloadable context of one version of a script. Its libraries come before the host's, and all else is the host's.</summary>
internal sealed class ScriptLoadContext : AssemblyLoadContext
{
    private readonly ScriptImage image;

    public ScriptLoadContext(ScriptImage image)
        : base(ScriptImage.ClassName, isCollectible: true)
    {
        this.image = image;
        foreach (var path in image.Libraries)
        {
            LoadIntoMemory(path);
        }
        foreach (var file in image.Packages.Managed)
        {
            LoadFromAssemblyPath(file.Path);
        }
    }

    /// <summary>Finds satellite assemblies. A language often comes in a package of its own, so it is not beside its library.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.CultureName is not { Length: > 0 } culture)
        {
            return null;
        }
        var ending = Path.DirectorySeparatorChar + Path.Combine(culture, assemblyName.Name + ".dll");
        if (Array.Find(image.Packages.Satellites, file => file.Path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { Path: { } packaged })
        {
            return LoadFromAssemblyPath(packaged);
        }
        return image.Libraries.Select(library => Path.GetDirectoryName(library) + ending).FirstOrDefault(File.Exists) is { } path
            ? LoadFromStream(new MemoryStream(File.ReadAllBytes(path)))
            : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        var folders = image.Packages.Native.Select(file => file.Path).Concat(image.Libraries).Select(Path.GetDirectoryName).Distinct();
        var extension = OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";
        string[] names = [unmanagedDllName + extension, "lib" + unmanagedDllName + extension, unmanagedDllName, "lib" + unmanagedDllName];
        if (folders.SelectMany(folder => names.Select(name => Path.Combine(folder!, name))).FirstOrDefault(File.Exists) is not { } path)
        {
            return 0;
        }

        // It may need another package's library, which a project would have beside it. The system also finds one that is already loaded.
        var others = image.Packages.Native.Select(file => file.Path).Where(other => Path.GetFileName(other).Contains(extension, StringComparison.OrdinalIgnoreCase)).ToList();
        nint handle;
        while (!NativeLibrary.TryLoad(path, out handle))
        {
            if (others.RemoveAll(other => NativeLibrary.TryLoad(other, out _)) == 0)
            {
                // Throws with the system's reason.
                return NativeLibrary.Load(path);
            }
        }
        return handle;
    }

    // In memory, so that the file can be built again while the script runs.
    private void LoadIntoMemory(string path)
    {
        var library = InputFile.Read(path);
        var symbols = InputFile.Read(Path.ChangeExtension(path, ".pdb"));
        try
        {
            LoadFromStream(new MemoryStream(library.Bytes), symbols.Problem is null ? new MemoryStream(symbols.Bytes) : null);
        }
        catch (Exception error) when (error is BadImageFormatException or FileLoadException)
        {
            Unload();
            throw new UsageException($"Cannot load {path}, which the script references: {library.Problem ?? error.Message}");
        }
    }
}
