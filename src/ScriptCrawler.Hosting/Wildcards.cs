using System.IO.Enumeration;

namespace ScriptCrawler.Hosting;

/// <summary>Matches * and ? in any part of a path, as a Unix shell does.</summary>
internal static class Wildcards
{
    public static bool AreIn(string text) => text.AsSpan().ContainsAny('*', '?');

    /// <summary>The files that match, in order; none for a path with no wildcard.</summary>
    public static string[] Files(string pattern) =>
        AreIn(pattern) ? [.. Paths(pattern).Where(File.Exists).Order(StringComparer.Ordinal)] : [];

    private static IEnumerable<string> Paths(string pattern) => !AreIn(pattern) || Path.GetDirectoryName(pattern) is not { } parent
        ? [pattern]
        : Paths(parent).SelectMany(folder => Names(folder, Path.GetFileName(pattern)).Select(name => Path.Combine(folder, name)));

    private static IEnumerable<string> Names(string folder, string pattern)
    {
        folder = folder == "" ? "." : folder;
        return !AreIn(pattern) ? [pattern]
            : !Directory.Exists(folder) ? []
            : Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = 0 })
                .Select(path => Path.GetFileName(path))
                .Where(name => (name[0] != '.' || pattern[0] == '.')
                    && FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: !OperatingSystem.IsLinux()));
    }
}
