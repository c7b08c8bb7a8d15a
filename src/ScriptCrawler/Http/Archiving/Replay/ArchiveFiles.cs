using Microsoft.Extensions.Logging;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>Finds the WARC files of a Mirror, and indexes them.</summary>
internal static class ArchiveFiles
{
    private const long WorthANotice = 200L << 20;
    private const int Deepest = 5;

    // dev and the studio crawl anew after each save, and must not read the files anew.
    private static Indexed? last;

    /// <exception cref="UsageException">The file cannot be read, or is no WARC file.</exception>
    public static void Check(string path)
    {
        if (!Guard(path, new WarcFile(path).HasRecords))
        {
            throw new UsageException($"The Mirror \"{path}\" is not a WARC file. Name a .warc or .warc.gz file, or a folder.");
        }
    }

    /// <summary>Null for a folder that has no WARC file.</summary>
    public static ArchiveIndex? Index(string path, ILogger log) => Guard(path, () =>
    {
        List<FileInfo> files = File.Exists(path)
            ? [new(path)]
            : [.. In(new DirectoryInfo(path)).OrderBy(file => file.FullName, StringComparer.Ordinal)];
        if (files.Count == 0)
        {
            return null;
        }
        var targets = files.ConvertAll(file => (FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file);
        var stamp = string.Join('\n', targets.Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}"));
        if (last is { } known && known.Stamp == stamp)
        {
            return known.Index;
        }
        var size = targets.Sum(file => file.Length);
        log.Log(size > WorthANotice ? LogLevel.Information : LogLevel.Debug, "Indexing {Size:N0} MB of archives…", size >> 20);
        return (last = new Indexed(stamp, new ArchiveIndex(files.Select(file => file.FullName)))).Index;
    });

    private static IEnumerable<FileInfo> In(DirectoryInfo folder)
    {
        var below = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = Deepest };
        var nested = folder.EnumerateDirectories().Where(child => !IsNamedAsHost(child.Name))
            .SelectMany(child => child.EnumerateFiles("*", below));
        // macOS puts a "._" file beside each that it copies to a foreign disk.
        return folder.EnumerateFiles().Concat(nested)
            .Where(file => WarcFile.HasName(file.Name) && !file.Name.StartsWith("._", StringComparison.Ordinal));
    }

    /// <summary>A WARC file among a host's saved pages is one of that site's downloads.</summary>
    private static bool IsNamedAsHost(string name) =>
        name.AsSpan().ContainsAny(':', '+') || name.Count('.') == 3 || Path.GetExtension(name).Any(char.IsLetter);

    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw new UsageException($"Cannot read the Mirror \"{path}\": {error.Message}");
        }
    }

    private sealed record Indexed(string Stamp, ArchiveIndex Index);
}
