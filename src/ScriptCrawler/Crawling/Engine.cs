using System.Runtime.ExceptionServices;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Pages;
using ScriptCrawler.Crawling.Reloading;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling;

/// <param name="Failure">What ended the crawl, if something that every page needs has failed, such as the sink or the frontier.</param>
internal sealed record CrawlResult(CrawlStats Stats, Exception? Failure)
{
    public CrawlStats OrThrow()
    {
        if (Failure is not null)
        {
            ExceptionDispatchInfo.Throw(Failure);
        }
        return Stats;
    }
}

/// <summary>One run of a spider: opens it, crawls, and closes it.</summary>
internal sealed class Engine : IAsyncDisposable
{
    private readonly TaskCompletionSource aborted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly IFrontier frontier;
    private readonly CrawlOutputs? outputs;
    private readonly CrawlSession session;
    private readonly CurrentVersion versions;
    private readonly Committer committer;
    private readonly Scheduler scheduler;
    private readonly Reloader reloader;
    private readonly CrawlTelemetry telemetry;

    /// <exception cref="Web.UsageException">The settings cannot work.</exception>
    public Engine(Spider spider, CrawlOptions options)
    {
        (frontier, outputs, session) = (options.Frontier, options.Sink as CrawlOutputs, new CrawlSession(spider, options));
        versions = new CurrentVersion(session.VersionOf(spider));
        committer = new Committer(frontier, options.Sink, session.Counters, session.Problems, spider.HostOptions.Observer);
        reloader = new Reloader(versions, session, options, Apply);
        session.Counters.Telemetry = telemetry = new CrawlTelemetry(spider.Name, frontier);
        scheduler = new Scheduler(session, options, versions, new RequestProcessor(session, frontier, versions, committer, telemetry), committer, reloader);
    }

    /// <summary>The counts so far.</summary>
    public CrawlStats Progress => session.Counters.ToStats(session.Ending.Reason, frontier.Queued);

    /// <summary>The script is closed whatever the result.</summary>
    public async Task<CrawlResult> RunAsync()
    {
        var crawling = Task.Run(CrawlAsync);
        await Task.WhenAny(crawling, aborted.Task);
        await committer.CloseAsync();
        return crawling.IsCompleted ? await crawling : new CrawlResult(Progress, Failure: null);
    }

    /// <inheritdoc cref="Reloader.ReloadAsync"/>
    public async Task<Task> ReloadAsync(NewVersion next, Func<NewVersion> reloadLastGood)
    {
        await opened.Task;
        return await reloader.ReloadAsync(next, reloadLastGood);
    }

    /// <summary>Finishes the pages in flight, and closes the script.</summary>
    public void Interrupt() => session.Ending.Stop(StopLevel.Stopping, CrawlEnding.Interrupted);

    /// <summary>Makes <see cref="RunAsync"/> return without waiting for any page or for the script.</summary>
    public void Abort()
    {
        session.Ending.Stop(StopLevel.Aborting, CrawlEnding.Interrupted);
        aborted.TrySetResult();
    }

    public ValueTask DisposeAsync()
    {
        telemetry.Dispose();
        return session.DisposeAsync();
    }

    private async Task<CrawlResult> CrawlAsync()
    {
        var (ending, totals) = (session.Ending, new Counters());
        await ending.GuardAsync(OpenAndScheduleAsync);
        opened.TrySetResult();
        await scheduler.DrainAsync();
        ending.Complete();
        await versions.Changing.TakeAsync(CancellationToken.None);
        await versions.Latest.RetireAsync();
        await ending.GuardAsync(async () => totals = await frontier.ReadTotalsAsync());
        CrawlStats Stats() => session.Counters.ToStats(ending.Reason, frontier.Queued, totals, versions.Latest.Declared);
        var closing = Stats();
        // OnClose is told whether the run has met its Expect.
        await ending.GuardAsync(() => Task.FromResult(outputs?.Check(closing)));
        await versions.Latest.CloseAsync(closing);
        await ending.GuardAsync(() => Task.Run(reloader.RestoreRemainingFiles));
        return new CrawlResult(ending.Failure is null ? Stats() : Progress, ending.Failure);
    }

    private async Task OpenAndScheduleAsync()
    {
        // The declarations are applied after OnOpen, which may add to them.
        await versions.Latest.OpenOrStopAsync(session.Ending);
        Apply(versions.Latest.Spider);
        outputs?.Begin(versions.Latest.Spider);
        await frontier.UnparkAsync();
        opened.SetResult();
        await scheduler.RunAsync();
    }

    /// <summary>Puts a version's settings, hosts and middleware into effect.</summary>
    private void Apply(Spider spider)
    {
        spider.Seal(reason => session.Ending.Stop(StopLevel.Stopping, reason));
        session.Limits.Apply(spider.Settings);
        scheduler.Resize(spider.Settings.Concurrency);
        session.Configure(spider);
        frontier.NoteScript(spider.HostOptions.ScriptVersion);
    }
}
