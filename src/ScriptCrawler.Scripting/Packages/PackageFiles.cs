using ScriptCrawler.Scripting.Caching;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting.Packages;

/// <summary>The libraries of some packages and of all that they depend on, in NuGet's own folder.</summary>
/// <param name="Satellites">Translated resources, each in a folder named after its culture.</param>
internal sealed record PackageFiles(FileState[] Managed, FileState[] Native, FileState[] Satellites)
{
    public static PackageFiles Read(BinaryReader reader) => new(reader.ReadFiles(), reader.ReadFiles(), reader.ReadFiles());

    public void Write(BinaryWriter writer)
    {
        writer.WriteFiles(Managed);
        writer.WriteFiles(Native);
        writer.WriteFiles(Satellites);
    }

    /// <summary>NuGet never changes a package that it has unpacked, but its folder can be cleared.</summary>
    public bool AreIntact() => Array.TrueForAll(Managed, IsIntact) && Array.TrueForAll(Native, IsIntact) && Array.TrueForAll(Satellites, IsIntact);

    private static bool IsIntact(FileState file) => new FileInfo(file.Path) is { Exists: true } now && now.Length == file.Length;
}
