using ScriptCrawler.Crawling;
using ScriptCrawler.Http;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Sampling;

/// <summary>One version of a script, run on a sample by the real engine. It writes none of the script's Export files.</summary>
internal sealed class SampleRun : IDisposable
{
    public const int DefaultPages = 50;

    // A feed, or a list of start requests, is read this far for each page of the sample.
    private const int EntriesPerPage = 20;

    // A run that is given up has this long to close its pipelines, whose files the next run may want.
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);
    private readonly TaskCompletionSource closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly List<string> cutFeeds = [];
    private readonly CancellationToken cancellation;
    private readonly ScriptAborter aborter;
    private readonly SampleObserver observer;
    private readonly LoadedSpider loaded;

    /// <param name="hostOptions">Its observer, if it has one, is told of each page and its items as they come.</param>
    /// <param name="cancellation">Gives the run up, whatever the script is doing.</param>
    public SampleRun(CompiledScript script, SpiderInputs inputs, SpiderHostOptions hostOptions, CancellationToken cancellation)
    {
        (this.cancellation, aborter) = (cancellation, new ScriptAborter(hostOptions.Log, cancellation));
        observer = new SampleObserver(aborter, hostOptions.Observer);
        loaded = new LoadedSpider(script, inputs, hostOptions with { Log = aborter, Observer = observer, TrialMediaFolder = hostOptions.TrialMediaFolder ?? (folder => folder) });
    }

    public Spider Spider => loaded.Spider;

    public WeakReference Lifetime => loaded.Lifetime;

    /// <inheritdoc cref="LoadedSpider.DeclareAsync"/>
    public async Task DeclareAsync()
    {
        var declaring = Task.Run(() =>
        {
            var topLevel = Task.CompletedTask;
            aborter.Run(() => topLevel = loaded.DeclareAsync());
            return topLevel;
        });
        await declaring.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await EndIfGivenUpAsync(declaring);
        await declaring;
    }

    /// <param name="responses">Stands between the script's own middleware and the network.</param>
    public async Task<Sample> CrawlAsync(int pages, IDownloadMiddleware responses, bool dropsSeenHops = false, Revisits? revisits = null)
    {
        AddHooks(pages);
        await using var frontier = new SampleFrontier(pages, dropsSeenHops, revisits);
        await using var engine = new Engine(Spider, HostedCrawl.Options(frontier) with { Middleware = [responses] });
        using var registration = cancellation.Register(engine.Abort);
        var stats = (await engine.RunAsync()).OrThrow();
        await EndIfGivenUpAsync(closed.Task);
        return Spider.Declared.Starts.Sources.Count == 0 && stats.ScriptErrors == 0
            ? throw new UsageException(HostedCrawl.NothingToStartFrom)
            : new Sample(stats, frontier.PagesTaken, observer.Items, observer.Failures, cutFeeds, observer.Observations);
    }

    public void Dispose()
    {
        loaded.Dispose();
        aborter.Dispose();
    }

    private async Task EndIfGivenUpAsync(Task ending)
    {
        if (cancellation.IsCancellationRequested && await Task.WhenAny(ending, Task.Delay(Grace, CancellationToken.None)) != ending)
        {
            aborter.Abort();
        }
        cancellation.ThrowIfCancellationRequested();
    }

    private void AddHooks(int pages)
    {
        // After the script's own OnOpen, which may declare more.
        Spider.OnOpen(() => Limit((int)Math.Min((long)pages * EntriesPerPage, int.MaxValue)));
        Spider.OnClose(_ => closed.SetResult());
    }

    private void Limit(int entries)
    {
        // Anything else would make the result depend on timing.
        (Spider.Settings.MaxTime, Spider.Settings.ParallelCallbacks, Spider.Settings.Concurrency) = (null, false, 1);
        Spider.Settings.MaxOutage = TimeSpan.Zero;
        var (starts, feeds) = (Spider.Declared.Starts.Sources, Spider.Declared.Feeds);
        for (var number = 0; number < starts.Count; number++)
        {
            starts[number] = starts[number].Take(entries);
        }
        // A sitemap is read whole: the pages for one of its callbacks may all come last.
        foreach (var feed in feeds.Values.Where(feed => feed is not SitemapFeed).ToList())
        {
            feeds[feed.Key] = new SampledFeed(feed, entries, page => cutFeeds.Add($"the first {entries:N0} entries of {page.Target.Display}"));
        }
    }
}
