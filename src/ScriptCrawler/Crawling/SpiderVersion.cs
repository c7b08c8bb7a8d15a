using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling;

/// <summary>One version of the script within a crawl. A page stays with the version that it began its callback on.</summary>
internal sealed class SpiderVersion(Spider spider, ScriptRunner script, ProblemLog problems)
{
    private readonly List<PipelineStage> opened = [];

    public Spider Spider => spider;

    public Declarations Declared => spider.Declared;

    public ScriptRunner Script => script;

    public StartReader Starts { get; } = new(spider.Declared.Starts, script, problems);

    /// <summary>The pages that are in this version's code.</summary>
    public WorkCounter Pages { get; } = new();

    public bool HasWorkAtClose => Declared.CloseHooks.Count > 0 || opened.Exists(stage => stage.Pipeline is not IFunctionPipeline);

    /// <summary>Opens the pipelines, then runs the OnOpen hooks, up to the first that throws.</summary>
    public async Task<(Exception Error, string Where)?> OpenAsync()
    {
        foreach (var stage in Declared.Stages.ToArray())
        {
            (stage as MediaStage)?.Store.Open();
            if (stage is PipelineStage pipeline)
            {
                if (await script.TryRunAsync(pipeline.Pipeline.OpenAsync) is { } error)
                {
                    return (error, "a pipeline's open");
                }
                opened.Add(pipeline);
            }
        }
        foreach (var hook in Declared.OpenHooks.ToArray())
        {
            if (await script.TryRunAsync(hook) is { } error)
            {
                return (error, nameof(Spider.OnOpen));
            }
        }
        return null;
    }

    public async Task OpenOrStopAsync(CrawlEnding ending)
    {
        if (await OpenAsync() is var (error, where))
        {
            problems.ReportScriptError(error, where);
            ending.Stop(StopLevel.Stopping, CrawlEnding.Failed);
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
        await Starts.EndAsync();
    }

    public Task ReportAsync(QueuedRequest request, Exception error, int? status, PageOutcome outcome) =>
        ReportAsync(problems.FailureOf(request, error, status), outcome);

    /// <summary>Counts and logs a page's failure, and runs the OnError hooks.</summary>
    public async Task ReportAsync(Failure failure, PageOutcome outcome)
    {
        problems.Report(failure, outcome);
        foreach (var hook in Declared.ErrorHooks)
        {
            await RunAsync(() => hook(failure), nameof(Spider.OnError));
        }
    }

    private async Task RunAsync(Func<Task> code, string where)
    {
        if (await script.TryRunAsync(code) is { } error)
        {
            problems.ReportScriptError(error, where);
        }
    }
}
