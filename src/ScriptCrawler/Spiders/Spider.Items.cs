using System.Runtime.CompilerServices;
using ScriptCrawler.Items;
using ScriptCrawler.Media;

namespace ScriptCrawler.Spiders;

// What happens to items.
public sealed partial class Spider
{
    private static readonly TimeSpan DefaultFreshness = TimeSpan.FromDays(90);

    /// <summary>Passes each item of type <typeparamref name="T"/> through a function. Returning null drops the item.</summary>
    /// <param name="order">Lower goes first; then as declared.</param>
    [OverloadResolutionPriority(1)]
    public void Pipeline<T>(Func<T, T?> process, int order = 500) =>
        // When T is object, a function that returns a task fits this overload too.
        Pipeline(new FunctionPipeline<T>(item => process(item) switch
        {
            Task<T?> later => later,
            var result => Task.FromResult(result),
        }), order);

    /// <inheritdoc cref="Pipeline{T}(Func{T, T}, int)"/>
    public void Pipeline<T>(Func<T, Task<T?>> process, int order = 500) => Pipeline(new FunctionPipeline<T>(process), order);

    /// <summary>Passes every item through a pipeline that is opened before the crawl and closed after it.</summary>
    public void Pipeline(IItemPipeline pipeline, int order = 500) => Declare().Add(new PipelineStage(order, pipeline));

    /// <summary>Writes the items to a file, as <c>-O</c> does, unless the command line names outputs.</summary>
    public void Export(string path) => Declare().Exports.Add(path);

    /// <summary>Adds an output format: a file with this extension is written by the exporter made for its path.</summary>
    public void Exporter(string extension, Func<string, IExporter> create) => Declare().Formats["." + extension.TrimStart('.')] = create;

    /// <summary>Downloads each item's <c>file_urls</c> into a folder, and adds <c>files</c> to the item.</summary>
    /// <param name="name">Chooses a file's path inside the folder, from its URL and its item. By default, a hash of the URL.</param>
    /// <param name="freshFor">How long a file from an earlier run is kept before it is fetched again; by default 90 days.</param>
    /// <param name="order">Its place among the pipelines. Later ones get the item as a <c>JsonObject</c>.</param>
    public void Files(string folder, Func<string, dynamic, string?>? name = null, TimeSpan? freshFor = null, int order = 1000) =>
        Declare().Add(new MediaStage(order, MediaStore.ForFiles(MediaFolder(folder), Freshness(freshFor)), name));

    /// <summary>Downloads and checks each item's <c>image_urls</c>, and adds <c>images</c> to the item. The rest is as for <see cref="Files"/>.</summary>
    /// <param name="thumbnails">The boxes that thumbnails fit in, by name: <c>new() { ["small"] = (100, 100) }</c>.</param>
    public void Images(
        string folder, int minWidth = 0, int minHeight = 0, Dictionary<string, (int Width, int Height)>? thumbnails = null,
        Func<string, dynamic, string?>? name = null, TimeSpan? freshFor = null, int order = 1000) =>
        Declare().Add(new MediaStage(order, MediaStore.ForImages(MediaFolder(folder), Freshness(freshFor), minWidth, minHeight, thumbnails ?? []), name));

    private string MediaFolder(string folder) => HostOptions.TrialMediaFolder?.Invoke(folder) ?? folder;

    private TimeSpan Freshness(TimeSpan? freshFor) => HostOptions.TrialMediaFolder is null ? freshFor ?? DefaultFreshness : TimeSpan.Zero;
}
