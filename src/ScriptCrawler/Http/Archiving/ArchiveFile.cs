using System.Text;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving;

/// <summary>What an archive is told about the run.</summary>
/// <param name="Arguments">They are not stored, but show which values are secret.</param>
internal sealed record ArchivedCrawl(string Spider, HttpOptions Options, IEnumerable<KeyValuePair<string, string>> Arguments)
{
    /// <summary>Whether it goes on with a job.</summary>
    public bool IsResumed { get; init; }
}

/// <summary>Opens the file that a run is archived in, or says why it cannot be.</summary>
internal static class ArchiveFile
{
    /// <exception cref="UsageException">Nothing can be written there.</exception>
    public static WarcWriter Open(string path, string? mirror, ILogger log)
    {
        if (!WarcFile.HasName(path) || Directory.Exists(path))
        {
            throw new UsageException($"\"{path}\" cannot be the archive: that must be a file whose name ends in .warc.gz, or in .warc.");
        }
        try
        {
            if (mirror is { Length: > 0 } && RealPath(path).StartsWith(RealPath(mirror), StringComparison.OrdinalIgnoreCase))
            {
                throw new UsageException($"The archive {path} is the Mirror that this run reads, or lies in it. Write it somewhere else.");
            }
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            return new WarcWriter(path, repair => log.LogWarning("{Repair}", repair));
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            var advice = error is IOException && File.Exists(path)
                ? "If another run is writing it, give each run a file of its own; Mirror reads a folder of them."
                : "Check that the folder is writable.";
            throw new UsageException($"Cannot open the archive {path}: {error.Message} {advice}");
        }
    }

    /// <summary>The record that each run begins with.</summary>
    public static NewRecord InfoOf(string path, ArchivedCrawl crawl, DateTimeOffset date)
    {
        var fields = new Headers
        {
            ["software"] = ProductInfo.UserAgent,
            ["format"] = "WARC File Format 1.1",
            ["conformsTo"] = "https://iipc.github.io/warc-specifications/specifications/warc-format/warc-1.1/",
            ["isPartOf"] = crawl.Spider,
            ["robots"] = crawl.Options.ObeyRobots ? "obey" : "ignore",
            ["http-header-user-agent"] = crawl.Options.Headers["User-Agent"] ?? crawl.Options.UserAgent,
            ["description"] = (crawl.Options.Mirror is null ? "" : "The pages were read from saved copies, not from the network. ")
                + "Credentials and the values of cookies are replaced by REDACTED.",
        };
        return new NewRecord("warcinfo", date, "application/warc-fields")
        {
            Payload = Encoding.UTF8.GetBytes(NewRecord.Lines(fields)),
            Fields = { ["WARC-Filename"] = Path.GetFileName(path) },
        };
    }

    /// <summary>It ends in a separator, so that it begins only the paths that lie in it.</summary>
    private static string RealPath(string path) =>
        MirrorTransport.RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))) + Path.DirectorySeparatorChar;
}
