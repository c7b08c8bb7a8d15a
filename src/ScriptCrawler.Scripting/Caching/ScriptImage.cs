using ScriptCrawler.Scripting.Inputs;
using ScriptCrawler.Scripting.Packages;

namespace ScriptCrawler.Scripting.Caching;

/// <summary>All that compiling a script gives, in the form that the cache keeps.</summary>
/// <param name="Dependencies">The user's files that went into it, the script itself aside.</param>
/// <param name="Libraries">The paths of those dependencies that are assemblies to load with it.</param>
internal sealed record ScriptImage(
    byte[] Code,
    byte[] Symbols,
    FileState[] Dependencies,
    string[] Libraries,
    PackageFiles Packages,
    string[] ArgumentNames,
    string[] Warnings)
{
    public const string ClassName = "Script";

    public static ScriptImage FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return new ScriptImage(
            reader.ReadBlock(), reader.ReadBlock(), reader.ReadFiles(), reader.ReadTexts(), PackageFiles.Read(reader), reader.ReadTexts(), reader.ReadTexts());
    }

    public byte[] ToBytes() => EntryFormat.ToBytes(writer =>
    {
        writer.WriteBlock(Code);
        writer.WriteBlock(Symbols);
        writer.WriteFiles(Dependencies);
        writer.WriteTexts(Libraries);
        Packages.Write(writer);
        writer.WriteTexts(ArgumentNames);
        writer.WriteTexts(Warnings);
    });

    /// <summary>Whether every dependency still has the content that was compiled. Their times are brought up to date.</summary>
    public bool IsCurrent()
    {
        for (var index = 0; index < Dependencies.Length; index++)
        {
            var now = FileState.Of(Dependencies[index].Path);
            if (!now.HasContentOf(Dependencies[index]))
            {
                return false;
            }
            Dependencies[index] = now;
        }
        return Packages.AreIntact();
    }
}
