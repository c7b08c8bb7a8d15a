using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting;

internal static class SpiderFile
{
    public const string Folder = "spiders";
    public const string Extension = ".csx";

    /// <summary>The script that a path or a bare name stands for: as given, with ".csx", or either under spiders/.</summary>
    public static string Locate(string name) => Find(name) ?? Matching(name) switch
    {
        [] => throw NotFound(name),
        [var only] => only,
        var several => throw new UsageException(
            $"{name} matches {several.Length} spiders, and this command takes one: {string.Join(", ", several)}"),
    };

    /// <summary>Expands * and ?, which cmd and PowerShell leave to the program. What matches nothing stays as it is.</summary>
    public static IEnumerable<string> Expand(IEnumerable<string> names) =>
        names.SelectMany(name => Find(name) is null && Matching(name) is [_, ..] matches ? matches : [name]);

    /// <summary>The scripts directly in a folder, by name; none when there is no such folder.</summary>
    public static string[] In(string folder) =>
        Directory.Exists(folder) ? [.. Directory.EnumerateFiles(folder, "*" + Extension, new EnumerationOptions()).Order(StringComparer.Ordinal)] : [];

    private static string[] Candidates(string name)
    {
        string[] names = name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? [name] : [name + Extension, name];
        return [.. names, .. names.Select(file => Path.Combine(Folder, file))];
    }

    private static string? Find(string name) => Array.Find(Candidates(name), File.Exists);

    private static string[] Matching(string pattern) => Candidates(pattern)
        .Where(candidate => candidate.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
        .Select(Wildcards.Files).FirstOrDefault(files => files.Length > 0) ?? [];

    private static UsageException NotFound(string name)
    {
        if (Directory.Exists(name))
        {
            return new UsageException($"{name} is a folder. Name a {Extension} file.");
        }
        if (WebUrl.Parse(name) is { } url)
        {
            return new UsageException($"{url.Display} is a URL. Name a spider, which is a {Extension} file; to try a page, use: scriptcrawl shell URL");
        }
        if (Wildcards.AreIn(name))
        {
            return new UsageException($"No spider matches {name}. To see the spiders in a folder: scriptcrawl list FOLDER");
        }
        string[] folders = Path.GetDirectoryName(name) is { Length: > 0 } given ? [given] : [".", Folder];
        string[] known = [.. folders.SelectMany(In).Select(path => Path.GetFileNameWithoutExtension(path))];
        var places = folders.Length > 1 ? $", here or under {Folder}/" : "";
        return new UsageException($"There is no spider {name}{places}.{Spelling.Hint(Path.GetFileNameWithoutExtension(name), known)}");
    }
}
