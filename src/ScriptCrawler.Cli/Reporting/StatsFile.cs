using System.Text.Encodings.Web;
using System.Text.Json;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Items.Files;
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
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new UsageException("--stats has no name. Name a file, such as stats.json.");
        }
        DiskErrors.Writing(NameOf(path), new OutputTarget(path, append: false).PrepareForAnother)?.Dispose();
        return new StatsFile(path);
    }

    public void Write(StatsRecord record) => DiskErrors.Writing(NameOf(path), () =>
    {
        var target = new OutputTarget(path, append: false);
        try
        {
            Write(record, target);
        }
        catch (IOException error) when (SharedFiles.IsInUse(error))
        {
            // Not thrown, since that would hide the run's own error, which may say where the items are.
            var substitute = target.Substitute();
            Write(record, substitute);
            Screen.WriteError($"Cannot write {NameOf(path)}: {FileInUseException.Cause}. They are in {substitute.Name}.",
                "warning: ", Tone.Caution);
        }
    });

    private static string NameOf(string path) => $"the statistics to {path}";

    private static void Write(StatsRecord record, OutputTarget target)
    {
        using var stream = target.Prepare() ?? new FileStream(target.FullPath, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
        JsonSerializer.Serialize(stream, record, Json.StatsRecord);
        stream.WriteByte((byte)'\n');
    }
}
