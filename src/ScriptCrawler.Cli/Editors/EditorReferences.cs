using ScriptCrawler.Scripting;

namespace ScriptCrawler.Cli.Editors;

/// <summary>The assemblies that an editor is to compile a spider against.</summary>
/// <param name="HasSdk">Whether the framework's are the SDK's, and so the same that the editor gets when it restores packages.</param>
internal sealed record EditorReferences(IReadOnlyList<string> Files, bool HasSdk)
{
    public static string TargetFramework => $"net{Environment.Version.ToString(2)}";

    /// <summary>This program's own files, which are all that a self-contained build has.</summary>
    public static EditorReferences OfRuntime() => new([.. ScriptEnvironment.References.Select(file => file.FilePath!)], HasSdk: false);

    public static EditorReferences Find()
    {
        var own = OfRuntime();
        if (SdkFolder() is not { } sdk)
        {
            return own;
        }
        var language = own.Files.Where(file => SharedAssemblies.Language.Contains(Path.GetFileNameWithoutExtension(file)));
        return new([.. language, .. Directory.GetFiles(sdk, "*.dll").Order(StringComparer.Ordinal)], HasSdk: true);
    }

    // An installed runtime is in ROOT/shared/Microsoft.NETCore.App/VERSION, and the SDK's reference assemblies are under ROOT/packs.
    private static string? SdkFolder()
    {
        var packs = Path.GetFullPath("../../../packs/Microsoft.NETCore.App.Ref", SharedAssemblies.FrameworkFolder);
        var isSelfContained = SharedAssemblies.FrameworkFolder == Path.GetDirectoryName(SharedAssemblies.Library.Location);
        return isSelfContained || !Directory.Exists(packs)
            ? null
            : Directory.GetDirectories(packs).Select(pack => Path.Combine(pack, "ref", TargetFramework)).Where(Directory.Exists).Max();
    }
}
