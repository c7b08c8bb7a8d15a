namespace ScriptCrawler.Scripting.Inputs;

/// <summary>A file as it was at one moment. One that cannot be read has the length -1.</summary>
internal sealed record FileState(string Path, long Length, ulong Hash, DateTime Modified)
{
    public static FileState Of(string path) => InputFile.Read(path).State;

    public bool HasContentOf(FileState other) => Length == other.Length && Hash == other.Hash;
}
