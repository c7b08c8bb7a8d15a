using System.Text.Encodings.Web;
using System.Text.Json;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Reporting;

/// <summary>The summary as JSON, for <c>--stats</c>.</summary>
internal sealed class StatsFile
{
    private static readonly StatsJson Json = new(new(JsonSerializerDefaults.Web) { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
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

    public void Write(StatsRecord record) => Open(FileMode.Create, stream =>
    {
        JsonSerializer.Serialize(stream, record, Json.StatsRecord);
        stream.WriteByte((byte)'\n');
    });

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
