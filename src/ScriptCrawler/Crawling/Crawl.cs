using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling;

/// <summary>A whole crawl: its job or its queue in memory, its outputs, and its engine. <c>run</c>, the studio and programs all crawl so.</summary>
internal sealed class Crawl : IAsyncDisposable
{
    private readonly IFrontier frontier;
    private Engine? engine;

    private Crawl(IFrontier frontier, IJob? job, CrawlOutputs outputs) => (this.frontier, Job, Outputs) = (frontier, job, outputs);

    public IJob? Job { get; }

    public CrawlOutputs Outputs { get; }

    /// <param name="named">The files for the items. With none, those that the spider exports to.</param>
    public static async Task<Crawl> OpenAsync(Spider spider, IReadOnlyList<OutputFile>? named = null)
    {
        var files = CrawlOutputs.FilesOf(spider, named);
        if (spider.Declared.Services.Find<IJobStore>() is not { } store)
        {
            var outputs = await CrawlOutputs.OpenAsync(spider, files);
            return new Crawl(new MemoryFrontier(TimeProvider.System), job: null, outputs);
        }
        files = store.FilesFor(files);
        Items.Outputs.CheckNames(files, spider.Declared.Formats, spider.Log);
        // The job comes first: an output may lie in its folder, which must be empty to become a job.
        var job = await store.OpenAsync(spider);
        try
        {
            var crawl = new Crawl(job.Frontier, job, await CrawlOutputs.OpenAsync(spider, files));
            crawl.Outputs.JobItems = job.ReadItems;
            return crawl;
        }
        catch
        {
            await job.Frontier.DisposeAsync();
            throw;
        }
    }

    /// <summary>Makes the engine, for the caller to run. The spider is passed again since holding it would keep a reloaded script in memory.</summary>
    /// <exception cref="UsageException">The settings cannot work.</exception>
    public Engine CreateEngine(Spider spider, Func<CrawlOptions, CrawlOptions>? adjust = null)
    {
        var options = new CrawlOptions
        {
            Frontier = frontier,
            Sink = Outputs,
            DescribeError = spider.HostOptions.DescribeError,
            Renderer = spider.Declared.Services.Find<Func<Downloader, ITransport>>(),
        };
        return engine = new Engine(spider, adjust?.Invoke(options) ?? options);
    }

    /// <inheritdoc cref="CrawlOutputs.FinishAsync"/>
    public async Task<CrawlResult> FinishAsync(CrawlResult result)
    {
        try
        {
            return await Outputs.FinishAsync(result, Job?.ReadTotals());
        }
        catch (Exception error) when (error is CrawlStoppedException or UsageException)
        {
            return result with { Failure = result.Failure ?? error };
        }
    }

    public async ValueTask DisposeAsync()
    {
        await using (Outputs)
        await using (frontier)
        {
            await (engine?.DisposeAsync() ?? default);
        }
    }
}
