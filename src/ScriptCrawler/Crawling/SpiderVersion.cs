using ScriptCrawler.Spiders;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling;

/// <summary>One version of the script within a crawl. A page stays with the version that it began its callback on.</summary>
internal sealed class SpiderVersion(Spider spider, CrawlContext crawl)
{
    private readonly List<PipelineStage> opened = [];

    public Spider Spider => spider;

    public Declarations Declared => spider.Declared;

    public StartReader Starts { get; } = new(spider.Declared.Starts, crawl.Section, crawl.Problems);

    /// <summary>The pages that are in this version's code.</summary>
    public WorkCounter Pages { get; } = new();

    public bool HasWorkAtOpenOrClose =>
        Declared.OpenHooks.Count + Declared.CloseHooks.Count > 0 || opened.Exists(stage => stage.Pipeline is not IFunctionPipeline);

    /// <summary>Opens the pipelines, then runs the OnOpen hooks, up to the first that throws.</summary>
    public async Task<(Exception Error, string Where)?> OpenAsync()
    {
        foreach (var stage in Declared.Stages.ToArray())
        {
            (stage as MediaStage)?.Store.Open();
            if (stage is PipelineStage pipeline)
            {
                if (await ErrorOfAsync(pipeline.Pipeline.OpenAsync) is { } error)
                {
                    return (error, "a pipeline's open");
                }
                opened.Add(pipeline);
            }
        }
        foreach (var hook in Declared.OpenHooks.ToArray())
        {
            if (await ErrorOfAsync(hook) is { } error)
            {
                return (error, nameof(Spider.OnOpen));
            }
        }
        return null;
    }

    public async Task OpenOrStopAsync()
    {
        if (await OpenAsync() is var (error, where))
        {
            crawl.Problems.ReportScriptError(error, where);
            crawl.Ending.Stop(CrawlEnding.Failed);
        }
    }

    /// <summary>Closes every pipeline that opened, then runs the OnClose hooks. One that throws does not stop the others.</summary>
    public async Task CloseAsync(CrawlStats stats)
    {
        await ClosePipelinesAsync();
        foreach (var hook in Declared.CloseHooks)
        {
            await RunAsync(() => hook(stats), nameof(Spider.OnClose));
        }
    }

    public async Task ClosePipelinesAsync()
    {
        foreach (var stage in opened)
        {
            await RunAsync(stage.Pipeline.CloseAsync, "a pipeline's close");
        }
        opened.Clear();
    }

    /// <summary>Waits for the pages that are still in this version, and lets go of its start requests.</summary>
    public async Task RetireAsync()
    {
        await Pages.DrainAsync();
        await RunAsync(Starts.EndAsync, "the list given to Start");
    }

    public async Task TellOfAsync(Failure failure)
    {
        foreach (var hook in Declared.ErrorHooks)
        {
            await RunAsync(() => hook(failure), nameof(Spider.OnError));
        }
    }

    private async Task RunAsync(Func<Task> code, string where)
    {
        if (await ErrorOfAsync(code) is { } error)
        {
            crawl.Problems.ReportScriptError(error, where);
        }
    }

    private async Task<Exception?> ErrorOfAsync(Func<Task> code)
    {
        try
        {
            await crawl.Section.RunAsync(code);
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }
}
