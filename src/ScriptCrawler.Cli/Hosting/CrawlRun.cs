using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Jobs;
using ScriptCrawler.Cli.Reporting;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Hosting;

/// <summary>What <c>scriptcrawl run</c> was asked to do.</summary>
internal sealed record RunPlan(string ScriptPath, SpiderInputs Inputs)
{
    public IReadOnlyList<OutputFile> Outputs { get; init; } = [];

    public string? StatsPath { get; init; }

    /// <summary>A folder or a postgres:// URL.</summary>
    public string? Job { get; init; }

    public bool Watches { get; init; }
}

/// <summary>One <c>scriptcrawl run</c>, from the script's file to the exit status.</summary>
internal sealed class CrawlRun(RunPlan plan, ConsoleLog log)
{
    public const string NothingToStartFrom = "The spider has nothing to start from. Add Start(\"https://…\"), Sitemap(…), XmlFeed(…) or CsvFeed(…).";

    private static readonly TimeSpan WaitForLostCallback = TimeSpan.FromSeconds(20);

    public async Task<int> RunAsync()
    {
        using var interrupts = new Interrupts(log);
        var statsFile = plan.StatsPath is { } path ? StatsFile.Reserve(path) : null;
        var spider = await DeclareAsync();
        await using var job = plan.Job is { } where ? await JobRun.OpenAsync(where, spider.Current.Spider, plan.Outputs, log) : null;
        await using var outputs = job is not null ? null : await Crawler.OpenOutputsAsync(spider.Current.Spider, plan.Outputs);
        await using var memory = job is null ? new MemoryFrontier(TimeProvider.System) : null;
        await using var engine = new Engine(spider.Current.Spider, HostedCrawl.Options(spider.Current.Spider, memory ?? job!.Frontier) with
        {
            Sink = job is { HasOutputs: true } ? null : (IItemSink?)outputs ?? new StandardOutputSink(() => spider.Current.Spider.Stop("standard output closed")),
            WaitForReload = plan.Watches ? WaitForLostCallback : default,
        });
        interrupts.Handle(engine.Interrupt, engine.Abort);

        var (stats, failure) = await CrawlAsync(engine, spider);
        // A run that reached no page must not replace the last good run's files with empty ones.
        var isWorthKeeping = stats.Items > 0 || (stats.AnyStartSucceeded && failure is null);
        if (outputs is not null && isWorthKeeping)
        {
            failure = await FinishAsync(outputs, failure);
        }
        failure = job is null ? failure : await job.FinishAsync(failure);
        Summary.Write(log, spider.Current.Spider, stats, failure is null && isWorthKeeping ? outputs?.Names : null);
        job?.WriteSummary(log);
        statsFile?.Write(spider.Current.Spider.Name, stats);
        return failure is not null ? throw failure
            : interrupts.WasInterrupted ? ExitStatus.Interrupted
            : stats.Succeeded ? ExitStatus.Finished
            : ExitStatus.Failed;
    }

    private static async Task<Exception?> FinishAsync(Outputs outputs, Exception? earlierFailure)
    {
        try
        {
            await outputs.FinishAsync();
            return earlierFailure;
        }
        catch (CrawlStoppedException failure)
        {
            return earlierFailure ?? failure;
        }
    }

    private async Task<WatchedSpider> DeclareAsync()
    {
        // The first line says where pages come from, which is known only once the top level has run.
        using var held = log.Hold();
        var script = LoadedSpider.Compile(plan.ScriptPath, log);
        var loaded = new LoadedSpider(script, plan.Inputs, new SpiderHostOptions { Log = log });
        await loaded.DeclareAsync();
        held.ReleaseAfter(Summary.Opening(loaded.Spider));
        return new WatchedSpider(loaded, plan.Inputs, log);
    }

    private async Task<(CrawlStats, Exception?)> CrawlAsync(Engine engine, WatchedSpider spider)
    {
        using var crawlEnded = new CancellationTokenSource();
        var watching = plan.Watches ? spider.WatchAsync(engine, crawlEnded.Token) : Task.CompletedTask;
        var crawling = engine.RunAsync();
        if (log.IsEnabled(LogLevel.Information))
        {
            await Progress.ShowAsync(() => engine.Progress, crawling, log);
        }
        try
        {
            return (await crawling, null);
        }
        catch (Exception error) when (error is CrawlStoppedException or UsageException)
        {
            return (engine.Progress, error);
        }
        finally
        {
            await crawlEnded.CancelAsync();
            await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
