using Microsoft.Extensions.Logging;
using ScriptCrawler.Browser;
using ScriptCrawler.Cli.History;
using ScriptCrawler.Cli.Reporting;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Cli.Running;

/// <summary>What <c>scriptcrawl run</c> was asked to do.</summary>
internal sealed record RunPlan(string ScriptPath, SpiderInputs Inputs)
{
    public IReadOnlyList<OutputFile> Outputs { get; init; } = [];

    public string? StatsPath { get; init; }

    /// <summary>A folder or a postgres:// URL.</summary>
    public string? Job { get; init; }

    public string? History { get; init; }

    /// <summary>The files for what differs from the history.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    public string? WarcPath { get; init; }

    public bool Watches { get; init; }
}

/// <summary>One <c>scriptcrawl run</c>, from the script's file to the exit status.</summary>
internal sealed class CrawlRun(RunPlan plan, ConsoleLog log)
{
    private static readonly TimeSpan WaitForLostCallback = TimeSpan.FromSeconds(20);

    public async Task<int> RunAsync()
    {
        using var interrupts = new Interrupts(log);
        var statsFile = plan.StatsPath is { } path ? StatsFile.Reserve(path) : null;
        var spider = await DeclareAsync();
        await using var crawl = await Crawl.OpenAsync(spider.Current.Spider, plan.Outputs);
        var (outputs, job) = (crawl.Outputs, crawl.Job as JobRun);
        await using var history = plan.History is null ? null : await HistoryRun.OpenAsync(plan, spider.Current.Spider, job);
        await using var archive = plan.WarcPath is { } warc ? await ArchiveRun.OpenAsync(warc, spider.Current.Spider, plan.Inputs, job, log) : null;
        outputs.Pages = history?.Pages;
        outputs.Stream = outputs.HasFiles || plan.Changes.Count > 0 ? null : new StandardOutputSink(() => spider.Current.Spider.Stop("standard output closed"));
        var engine = crawl.CreateEngine(spider.Current.Spider, options => options with
        {
            Archive = archive?.Archive,
            WaitForReload = plan.Watches ? WaitForLostCallback : default,
        });
        interrupts.Handle(engine.Interrupt, engine.Abort);

        var result = await CrawlAsync(engine, spider);
        result = await crawl.FinishAsync(archive is null ? result : await archive.FinishAsync(result));
        if (history is not null)
        {
            var isOnlyCopy = job is null && outputs is { HasFiles: false, Stream: null };
            result = await history.FinishAsync(result, job, spider.Current.Spider.Settings.KeepOrder, isOnlyCopy);
        }
        new RunReport(plan, spider.Current, outputs, log) { Job = job, History = history, Archive = archive, StatsFile = statsFile }.Write(result.Stats);
        var stats = result.OrThrow();
        return interrupts.WasInterrupted ? ExitStatus.Interrupted
            : stats.MissedExpectations.Count > 0 ? ExitStatus.MissedExpectation
            : stats.Succeeded ? ExitStatus.Finished
            : ExitStatus.Failed;
    }

    private async Task<WatchedSpider> DeclareAsync()
    {
        // The first line says where pages come from, which is known only once the top level has run.
        using var held = log.Hold();
        var script = LoadedSpider.Compile(plan.ScriptPath, log);
        var loaded = new LoadedSpider(script, plan.Inputs, new SpiderHostOptions { Log = log, Observer = new CrawlObservations() });
        await loaded.DeclareAsync();
        held.ReleaseAfter(Summary.Opening(loaded.Spider));
        loaded.Spider.UseBrowser();
        if (plan.Job is { } where)
        {
            loaded.Spider.UseJob(where);
        }
        return new WatchedSpider(loaded, plan.Inputs, log);
    }

    private async Task<CrawlResult> CrawlAsync(Engine engine, WatchedSpider spider)
    {
        using var crawlEnded = new CancellationTokenSource();
        var watching = plan.Watches ? spider.WatchAsync(engine, crawlEnded.Token) : Task.CompletedTask;
        var crawling = engine.RunAsync();
        if (log.IsEnabled(LogLevel.Information))
        {
            await Progress.ShowAsync(() => engine.Progress, crawling, log);
        }
        var result = await crawling;
        await crawlEnded.CancelAsync();
        await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return result;
    }
}
