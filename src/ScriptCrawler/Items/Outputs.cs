using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Web;

namespace ScriptCrawler.Items;

/// <summary>The files that a crawl writes. Disposed without <see cref="FinishAsync"/>, it leaves the old files as they were.</summary>
internal sealed class Outputs : IItemSink, IAsyncDisposable
{
    private readonly List<IOutput> outputs;

    private Outputs(List<IOutput> outputs) => this.outputs = outputs;

    /// <summary>The files, as the user named them.</summary>
    public IReadOnlyList<string> Names => outputs.ConvertAll(output => output.Target.Name);

    /// <summary>Checks every name and path, and that files to be added to are understood.</summary>
    /// <param name="customFormats">Exporters of a script or plugin, by extension (".ext").</param>
    public static async Task<Outputs> OpenAsync(
        IReadOnlyList<OutputFile> files, bool escapeFormulas, IReadOnlyDictionary<string, Func<string, IExporter>> customFormats, ILogger log)
    {
        var opened = new Outputs(Choose(files, escapeFormulas, customFormats, log));
        try
        {
            foreach (var output in opened.outputs)
            {
                output.Open();
            }
            return opened;
        }
        catch
        {
            await opened.DisposeAsync();
            throw;
        }
    }

    /// <summary>Throws the <see cref="UsageException"/> that <see cref="OpenAsync"/> would, and touches no file.</summary>
    public static void CheckNames(IReadOnlyList<OutputFile> files, IReadOnlyDictionary<string, Func<string, IExporter>> customFormats, ILogger log) =>
        Choose(files, escapeFormulas: true, customFormats, log);

    public async ValueTask WriteAsync(IReadOnlyList<Item> items)
    {
        if (items.Count == 0)
        {
            return;
        }
        foreach (var output in outputs)
        {
            await output.WriteAsync(items);
        }
    }

    /// <summary>Makes the files final. One that fails does not keep the others from finishing.</summary>
    public async Task FinishAsync()
    {
        var failures = new List<CrawlStoppedException>();
        foreach (var output in outputs)
        {
            try
            {
                await output.FinishAsync();
            }
            catch (CrawlStoppedException failure)
            {
                failures.Add(failure);
            }
        }
        if (failures.Count > 0)
        {
            throw new CrawlStoppedException(string.Join('\n', failures.Select(failure => failure.Message)), failures[0].InnerException);
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var output in outputs)
        {
            await output.DisposeAsync();
        }
    }

    private static List<IOutput> Choose(
        IReadOnlyList<OutputFile> files, bool escapeFormulas, IReadOnlyDictionary<string, Func<string, IExporter>> customFormats, ILogger log)
    {
        var outputs = new List<IOutput>();
        var paths = new HashSet<string>(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach (var file in files)
        {
            var output = OutputFormats.Custom(file, customFormats) ?? OutputFormats.BuiltIn(file, escapeFormulas, log, customFormats.Keys);
            if (!paths.Add(output.Target.FullPath))
            {
                throw new UsageException($"{output.Target.Name} is named twice as an output. Name each file once.");
            }
            outputs.Add(output);
        }
        return outputs;
    }
}
