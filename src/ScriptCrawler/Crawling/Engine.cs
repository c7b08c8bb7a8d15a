using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Pages;
using ScriptCrawler.Crawling.Reloading;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling;

/// <summary>One run of a spider: opens it, crawls, and closes it.</summary>
internal sealed class Engine : IAsyncDisposable
{
    private readonly TaskCompletionSource aborted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CrawlContext crawl;
    private readonly Downloader downloader;
    private readonly CurrentVersion versions;
    private readonly Committer committer;
    private readonly Scheduler loop;

    /// <exception cref="Web.UsageException">The settings cannot work.</exception>
    public Engine(Spider spider, CrawlOptions options)
    {
        downloader = new Downloader(spider.Settings.ToHttpOptions(), spider.Cookies, spider.Log, options.Time) { Renderer = options.Renderer };
        crawl = new CrawlContext(options, spider.Log);
        versions = new CurrentVersion(new SpiderVersion(spider, crawl));
        committer = new Committer(crawl);
        loop = new Scheduler(crawl, versions, new PoliteDownloader(crawl, downloader), committer);
    }

    /// <summary>The counts so far.</summary>
    public CrawlStats Progress => crawl.Record.ToStats(crawl.Ending.Reason, crawl.Frontier.Queued);

    /// <exception cref="Web.CrawlStoppedException">The sink or the frontier failed. The script has been closed all the same.</exception>
    public async Task<CrawlStats> RunAsync()
    {
        var crawling = Task.Run(CrawlAsync);
        await Task.WhenAny(crawling, aborted.Task);
        await committer.CloseAsync();
        return crawling.IsCompleted ? await crawling : Progress;
    }

    /// <inheritdoc cref="Reloader.ReloadAsync"/>
    public async Task<Task> ReloadAsync(Spider spider, Func<Task> declare)
    {
        await opened.Task;
        return await new Reloader(crawl, versions, Apply).ReloadAsync(spider, declare);
    }

    /// <summary>Finishes the pages in flight, and closes the script.</summary>
    public void Interrupt() => crawl.Ending.Stop(CrawlEnding.Interrupted);

    /// <summary>Makes <see cref="RunAsync"/> return without waiting for any page or for the script.</summary>
    public void Abort()
    {
        crawl.Ending.Abandon(CrawlEnding.Interrupted);
        aborted.TrySetResult();
    }

    public async ValueTask DisposeAsync()
    {
        await downloader.DisposeAsync();
        crawl.Dispose();
    }

    private async Task<CrawlStats> CrawlAsync()
    {
        var totals = new Counters();
        await GuardAsync(OpenAndClaimAsync);
        opened.TrySetResult();
        await loop.DrainAsync();
        await versions.Changing.TakeAsync(CancellationToken.None);
        await versions.Latest.RetireAsync();
        await GuardAsync(async () => totals = await crawl.Frontier.ReadTotalsAsync());
        CrawlStats Stats() => crawl.Record.ToStats(crawl.Ending.Reason, crawl.Frontier.Queued, totals, versions.Latest.Declared);
        await versions.Latest.CloseAsync(Stats());
        crawl.Ending.ThrowIfFailed();
        return Stats();
    }

    private async Task OpenAndClaimAsync()
    {
        // The declarations are applied after OnOpen, which may add to them.
        await versions.Latest.OpenOrStopAsync();
        Apply(versions.Latest.Spider);
        await crawl.Frontier.UnparkAsync();
        opened.SetResult();
        await loop.ClaimAllAsync();
    }

    /// <summary>Puts a version's settings, hosts and middleware into effect.</summary>
    private void Apply(Spider spider)
    {
        spider.Seal(crawl.Ending.Stop);
        crawl.Limits.Apply(spider.Settings);
        loop.Resize(spider.Settings.Concurrency);
        crawl.Configure(spider, downloader);
    }

    private async Task GuardAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (Exception error)
        {
            crawl.Ending.Fail(error);
        }
    }
}
