using System.Text.Encodings.Web;
using System.Text.Json;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Reporting;

/// <summary>The summary as JSON, for <c>--stats</c>.</summary>
internal sealed class StatsFile
{
    private const int FormatVersion = 1;
    private readonly string path;

    private StatsFile(string path) => this.path = path;

    /// <summary>Finds out before the crawl that the file can be written, and leaves an old one as it is.</summary>
    public static StatsFile Reserve(string path)
    {
        var (file, isNew) = (new StatsFile(path), !Path.Exists(path));
        file.Open(FileMode.OpenOrCreate, _ => { });
        if (isNew)
        {
            File.Delete(path);
        }
        return file;
    }

    public void Write(string spider, CrawlStats stats) => Open(FileMode.Create, stream =>
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            WriteObject(json, spider, stats);
        }
        stream.WriteByte((byte)'\n');
    });

    private static void WriteObject(Utf8JsonWriter json, string spider, CrawlStats stats)
    {
        json.WriteStartObject();
        json.WriteNumber("version", FormatVersion);
        json.WriteString("spider", spider);
        json.WriteString("reason", stats.Reason);
        json.WriteNumber("seconds", Math.Round(stats.Elapsed.TotalSeconds, 3));
        json.WriteNumber("pages", stats.Pages);
        WriteCounts(json, "pagesByStatus", stats.PagesByStatus);
        json.WriteNumber("bytes", stats.Bytes);
        json.WriteNumber("redirects", stats.Redirects);
        json.WriteNumber("retries", stats.Retries);
        json.WriteNumber("items", stats.Items);
        json.WriteNumber("dropped", stats.Dropped);
        json.WriteNumber("queued", stats.Queued);
        json.WriteNumber("scriptErrors", stats.ScriptErrors);
        WriteCounts(json, "files", stats.Files);
        WriteCounts(json, "skipped", stats.Skipped);
        WriteCounts(json, "kept", stats.Parked);
        json.WriteStartObject("failures");
        foreach (var (reason, count) in stats.Failures)
        {
            json.WriteStartObject(reason);
            json.WriteNumber("count", count);
            json.WriteString("example", stats.FailureExamples.GetValueOrDefault(reason));
            json.WriteEndObject();
        }
        json.WriteEndObject();
        json.WriteStartArray("unmatchedRules");
        foreach (var rule in stats.UnmatchedRules)
        {
            json.WriteStringValue(rule);
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteCounts<TKey>(Utf8JsonWriter json, string name, IReadOnlyDictionary<TKey, long> counts)
    {
        json.WriteStartObject(name);
        foreach (var (key, count) in counts)
        {
            json.WriteNumber($"{key}", count);
        }
        json.WriteEndObject();
    }

    private void Open(FileMode mode, Action<Stream> write)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using var stream = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite);
            write(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CrawlStoppedException($"Cannot write the statistics to {path}: {error.Message}", error);
        }
    }
}
