using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Web;

namespace ScriptCrawler.Items;

/// <summary>The files that a crawl writes. Disposed without <see cref="FinishAsync"/>, it leaves the old files as they were.</summary>
internal sealed class Outputs : IItemSink, IAsyncDisposable
{
    private readonly List<IOutput> outputs;
    private bool awaitsOrder;

    private Outputs(List<IOutput> outputs) => this.outputs = outputs;

    /// <summary>The files, as the user named them.</summary>
    public IReadOnlyList<string> Names => outputs.ConvertAll(output => output.Target.Name);

    public IReadOnlyList<OutputTarget> Targets => outputs.ConvertAll(output => output.Target);

    private List<IOutput> Writable => awaitsOrder ? outputs.FindAll(output => output.CanReorder) : outputs;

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
    /// <returns>The files' full paths.</returns>
    public static List<string> CheckNames(IReadOnlyList<OutputFile> files, IReadOnlyDictionary<string, Func<string, IExporter>> customFormats, ILogger log) =>
        Choose(files, escapeFormulas: true, customFormats, log).ConvertAll(output => output.Target.FullPath);

    public async ValueTask WriteAsync(IReadOnlyList<Item> items)
    {
        foreach (var output in items.Count > 0 ? Writable : [])
        {
            await output.WriteAsync(items);
        }
    }

    /// <summary>
    /// Says that the items will be put in another order at the end. Files get them as they come all the same, so that a
    /// limit is met early and a kill loses none; an output that cannot reorder them waits for <see cref="ReorderAsync"/>.
    /// </summary>
    public void AwaitOrder() => awaitsOrder = true;

    /// <param name="items">All that have been written. They are read more than once.</param>
    public async Task ReorderAsync(IEnumerable<Item> items)
    {
        foreach (var output in outputs.OrderByDescending(output => output.CanReorder))
        {
            if (output.CanReorder)
            {
                output.Reorder(items);
            }
            else
            {
                await output.WriteAllAsync(items);
            }
        }
        awaitsOrder = false;
    }

    public void PrepareToWithhold() => outputs.ForEach(output => output.PrepareToWithhold());

    /// <summary>In place of <see cref="FinishAsync"/>: leaves the old files as they are, and keeps the items beside them.</summary>
    /// <param name="stored">A job's items, none of which has been written here.</param>
    /// <param name="ordered">The items for the outputs that have waited for their order.</param>
    /// <returns>The partial files.</returns>
    public async Task<List<string>> WithholdAsync(IEnumerable<Item>? stored, IEnumerable<Item>? ordered)
    {
        var (paths, failures) = (new List<string>(), new List<CrawlStoppedException>());
        foreach (var output in outputs)
        {
            try
            {
                paths.AddRange(await output.WithholdAsync(output.CanReorder ? stored : stored ?? ordered) is { } path ? [path] : []);
            }
            catch (CrawlStoppedException failure)
            {
                failures.Add(failure);
            }
        }
        return failures.Count == 0 ? paths : throw Together(failures);
    }

    /// <summary>Makes the files final. One that fails does not keep the others from finishing.</summary>
    public async Task FinishAsync()
    {
        var failures = new List<CrawlStoppedException>();
        foreach (var output in Writable)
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
            throw Together(failures);
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var output in outputs)
        {
            await output.DisposeAsync();
        }
    }

    private static CrawlStoppedException Together(List<CrawlStoppedException> failures) =>
        new(string.Join('\n', failures.Select(failure => failure.Message)), failures[0].InnerException);

    private static List<IOutput> Choose(
        IReadOnlyList<OutputFile> files, bool escapeFormulas, IReadOnlyDictionary<string, Func<string, IExporter>> customFormats, ILogger log)
    {
        var outputs = new List<IOutput>();
        var paths = new HashSet<string>(RealPath.Comparer);
        foreach (var file in files)
        {
            var output = OutputFormats.Custom(file, customFormats, log) ?? OutputFormats.BuiltIn(file, escapeFormulas, log, customFormats.Keys);
            if (!paths.Add(output.Target.FullPath))
            {
                throw new UsageException($"{output.Target.Name} is named twice as an output. Name each file once.");
            }
            outputs.Add(output);
        }
        return outputs;
    }
}
