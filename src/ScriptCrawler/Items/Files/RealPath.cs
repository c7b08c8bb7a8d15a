namespace ScriptCrawler.Items.Files;

internal static class RealPath
{
    private const int MaxLinks = 40;

    /// <summary>Tells whether two full paths are the same file. The usual file systems of Windows and macOS ignore case.</summary>
    public static StringComparer Comparer => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>The full path with its symbolic links followed. The file need not exist.</summary>
    public static string Of(string path) => Follow(Path.GetFullPath(path), MaxLinks);

    /// <summary>Whether the path stands for a stream that a process has open, whatever is behind it.</summary>
    public static bool IsOpenStream(string fullPath) =>
        fullPath is "/dev/stdout" or "/dev/stderr" or "/dev/fd"
        || fullPath.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || (fullPath.StartsWith("/proc/", StringComparison.Ordinal) && fullPath.Contains("/fd/", StringComparison.Ordinal));

    private static string Follow(string fullPath, int linksLeft)
    {
        if (linksLeft == 0 || IsOpenStream(fullPath) || Path.GetDirectoryName(fullPath) is not { } parent)
        {
            return fullPath;
        }
        var folder = Follow(parent, linksLeft);
        var path = Path.Combine(folder, Path.GetFileName(fullPath));
        return new FileInfo(path).LinkTarget is { } target ? Follow(Path.GetFullPath(target, folder), linksLeft - 1) : path;
    }
}
