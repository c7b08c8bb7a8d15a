namespace ScriptCrawler.Web;

/// <summary>Names that do not make an ordinary file on Windows.</summary>
internal static class WindowsNames
{
    /// <summary>With any extension, too.</summary>
    public static bool IsDevice(string fileName) => fileName.Split('.')[0].TrimEnd().ToUpperInvariant()
        is "CON" or "PRN" or "AUX" or "NUL" or "CONIN$" or "CONOUT$"
            or ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];

    /// <summary>Why Windows would refuse the path, or put the data where nobody finds it; null if it is fine.</summary>
    public static string? ProblemWith(string path)
    {
        var rest = path is ['\\' or '/', '\\' or '/', '?' or '.', '\\' or '/', ..] ? path[4..] : path;
        rest = rest is [var drive, ':', ..] && char.IsAsciiLetter(drive) ? rest[2..] : rest;
        // After a colon comes the name of a hidden stream in the file.
        return rest.FirstOrDefault("<>:\"|?*".Contains) is not '\0' and var sign ? $"Windows allows no {sign} in a name"
            : Array.Find(rest.Split('/', '\\'), IsDevice) is { } device ? $"Windows keeps the name {device.Split('.')[0]} for a device"
            : null;
    }

    /// <exception cref="UsageException">This is Windows, and the path cannot be a file's.</exception>
    public static void Check(string path)
    {
        if (OperatingSystem.IsWindows() && ProblemWith(path) is { } problem)
        {
            throw new UsageException($"Cannot write {path}: {problem}. Choose another name.");
        }
    }
}
