using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Items;

namespace ScriptCrawler.Cli.Running;

/// <summary>Writes out what a job or a history holds.</summary>
internal static class StoredItems
{
    /// <summary>No script is loaded, so there are only the built-in formats.</summary>
    public static IReadOnlyDictionary<string, Func<string, IExporter>> NoFormats { get; } = new Dictionary<string, Func<string, IExporter>>();

    /// <summary>Files that are replaced in one step, since their items are safe elsewhere.</summary>
    public static List<OutputFile> Files(IEnumerable<string>? paths) => [.. (paths ?? []).Select(path => new OutputFile(path, Append: false) { IsFromJob = true })];

    /// <param name="noun">What one of the items is called.</param>
    /// <param name="files">With none, the items go to standard output.</param>
    public static async Task ExportAsync(IEnumerable<Item> items, string noun, IReadOnlyList<OutputFile> files, ILogger log)
    {
        if (files.Count == 0)
        {
            using var readerGone = new CancellationTokenSource();
            await new StandardOutputSink(readerGone.Cancel).WriteAllAsync(items.TakeWhile(_ => !readerGone.IsCancellationRequested));
            return;
        }
        await using var outputs = await Outputs.OpenAsync(files, escapeFormulas: true, NoFormats, log);
        var count = await outputs.WriteAllAsync(items);
        await outputs.FinishAsync();
        log.LogInformation("{Items} written to {Files}", Wording.Count(count, noun), string.Join(", ", outputs.Names));
    }
}
