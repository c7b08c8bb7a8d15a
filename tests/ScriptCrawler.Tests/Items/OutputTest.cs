using System.IO.Compression;
using System.Text.Json.Nodes;
using ScriptCrawler.Items;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Items;

/// <summary>A folder and a log, and runs that write to them.</summary>
public abstract class OutputTest : IDisposable
{
    protected TempFolder Folder { get; } = new();

    protected TestLog Log { get; } = new();

    protected Dictionary<string, Func<string, IExporter>> Formats { get; } = [];

    protected string[] Files => [.. Directory.GetFiles(Folder.Path).Select(Path.GetFileName).Order()];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Unpack(string path)
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return text.ReadToEnd();
    }

    private protected static Item[] ItemsOf(params object[] values) => [.. values.Select(value => Item.From(value is string json ? JsonNode.Parse(json) : value))];

    private protected Task<Outputs> OpenAsync(string name, bool append = false) =>
        Outputs.OpenAsync([new OutputFile(Folder[name], append)], escapeFormulas: true, Formats, Log);

    /// <param name="items">A string stands for the JSON in it.</param>
    protected Task ReplaceAsync(string name, params object[] items) => RunAsync(name, append: false, items);

    protected Task AppendAsync(string name, params object[] items) => RunAsync(name, append: true, items);

    /// <summary>The message with which a run is refused, having left the file as it was.</summary>
    /// <param name="items">None if it must be refused before the crawl. Otherwise it must be at the page that has them.</param>
    protected async Task<string> RefusalAsync(string name, bool append, params object[] items)
    {
        var before = File.ReadAllBytes(Folder[name]);
        var error = await Assert.ThrowsAsync<CrawlStoppedException>(async () =>
        {
            await using var outputs = await OpenAsync(name, append);
            await outputs.WriteAsync(ItemsOf(items));
        });
        Assert.Equal(before, File.ReadAllBytes(Folder[name]));
        return error.Message;
    }

    private async Task RunAsync(string name, bool append, object[] items)
    {
        await using var outputs = await OpenAsync(name, append);
        await outputs.WriteAsync(ItemsOf(items));
        await outputs.FinishAsync();
    }
}
