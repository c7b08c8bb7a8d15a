namespace ScriptCrawler.TestSupport;

public static class Excel
{
    /// <summary>Holds a file as Excel does on Windows, where others can still read it. Elsewhere there is only an exclusive lock.</summary>
    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.ReadWrite, OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None);
}
