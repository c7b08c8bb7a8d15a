using System.Runtime.CompilerServices;
using ScriptCrawler.Scripting.Caching;
using ScriptCrawler.Scripting.Compiling;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting;

/// <summary>Turns a script file into something that can be loaded. Safe to call from several threads.</summary>
/// <param name="globalsType">The public class whose members a script uses by their bare names.</param>
/// <param name="cacheFolder">By default <c>$SCRIPTCRAWLER_CACHE</c>, or else a folder in the user's cache folder.</param>
internal sealed class ScriptCompiler(Type globalsType, string? cacheFolder = null)
{
    private readonly CacheStore cache = new(cacheFolder);

    /// <exception cref="ScriptCompileException">The script cannot be read, or has errors.</exception>
    public CompiledScript Compile(string path) => Compile(Read(path));

    /// <summary>Compiles what has been read from a file, or is about to be written to it.</summary>
    /// <inheritdoc cref="Compile(string)" path="/exception"/>
    public CompiledScript Compile(InputFile script)
    {
        RejectUnreadable(script, script.State.Path);
        var entry = EntryName(script);
        if (cache.Read(entry) is { } stored && ScriptImage.FromBytes(stored) is var cached && cached.IsCurrent())
        {
            return new CompiledScript(script.State, cached, fromCache: true);
        }

        var image = Build(script);
        if (cache.Write(entry, image.ToBytes()) is { } problem)
        {
            image = image with { Warnings = [.. image.Warnings, $"Scripts are compiled on every run, because {problem}"] };
        }
        return new CompiledScript(script.State, image, fromCache: false);
    }

    /// <summary>
    /// Compiles a script, which comes first, and files that it loads, as they would be after an edit. The result is not cached.
    /// </summary>
    /// <inheritdoc cref="Compile(string)" path="/exception"/>
    public CompiledScript CompileUnsaved(IReadOnlyList<InputFile> files) =>
        new(files[0].State, new ScriptBuild(files[0], globalsType, cache, files).Run(), fromCache: false);

    /// <summary>Runs Roslyn once and drops the result, so that the next real compile is quick.</summary>
    public void WarmUp(string path)
    {
        try
        {
            Build(Read(path));
        }
        catch (ScriptCompileException)
        {
            // Reporting the errors is the job of Compile.
        }
    }

    private static InputFile Read(string path)
    {
        var script = InputFile.Read(Path.GetFullPath(path));
        RejectUnreadable(script, path);
        return script;
    }

    private static void RejectUnreadable(InputFile script, string name)
    {
        if (script.Problem is not null)
        {
            throw new ScriptCompileException($"Cannot read the script {name}: {script.Problem}.", new ScriptInputs([script.State]));
        }
    }

    // The path is part of the name because line numbers and relative directives are tied to it.
    private string EntryName(InputFile script) => ContentHash.OfText(
        globalsType.FullName!,
        globalsType.Module.ModuleVersionId.ToString(),
        typeof(ScriptCompiler).Module.ModuleVersionId.ToString(),
        SharedAssemblies.Library.ManifestModule.ModuleVersionId.ToString(),
        typeof(object).Module.ModuleVersionId.ToString(),
        script.State.Path,
        ContentHash.ToText(script.State.Hash));

    // Inlining this would load Roslyn for a script that is in the cache.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ScriptImage Build(InputFile script) => new ScriptBuild(script, globalsType, cache).Run();
}
