using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Streaming;
using ScriptCrawler.Items;
using ScriptCrawler.Items.Fields;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling;

/// <summary>Where a crawl's items go, and the decision whether its files take the place of the old ones.</summary>
internal sealed class CrawlOutputs(Outputs files) : IItemSink, IAsyncDisposable
{
    private SiteOrder? siteOrder;
    private Expectation[]? expectations;
    private FillCounts? counts;
    private List<MissedExpectation>? missed;

    /// <summary>Gets the items as they come, such as standard output.</summary>
    public IItemSink? Stream { get; set; }

    /// <summary>A program's loop, which gets each page's items before they are committed.</summary>
    public ItemHandover? Reader { get; set; }

    /// <summary>Gets each page's items together with its links.</summary>
    public IPageSink? Pages { get; set; }

    /// <summary>Reads a job's items over all its runs. The files and <c>Expect</c> then get those, and not this run's.</summary>
    public Func<IEnumerable<Item>>? JobItems { get; set; }

    /// <summary>False where the files are new and temporary, so that a run which misses its <c>Expect</c> may write them too.</summary>
    public bool ProtectsOldFiles { get; set; } = true;

    public bool HasFiles { get; } = files.Names.Count > 0;

    /// <summary>The files' names, once they have been kept.</summary>
    public IReadOnlyList<string>? Written { get; private set; }

    /// <summary>What the items fall short of. In a job that has requests left, that is no failure yet.</summary>
    public IReadOnlyList<MissedExpectation> Missed => missed ?? [];

    /// <summary>The files that have the items of a run that missed its <c>Expect</c>.</summary>
    public IReadOnlyList<string> PartialFiles { get; private set; } = [];

    /// <summary>The files that the user has named or, with none, those that the spider exports to.</summary>
    public static IReadOnlyList<OutputFile> FilesOf(Spider spider, IReadOnlyList<OutputFile>? named = null) =>
        named is [_, ..] ? named : spider.Declared.Exports.ConvertAll(path => new OutputFile(path, Append: false));

    public static async Task<CrawlOutputs> OpenAsync(Spider spider, IReadOnlyList<OutputFile> files) =>
        new(await Outputs.OpenAsync(files, spider.Settings.EscapeFormulas, spider.Declared.Formats, spider.Log));

    /// <summary>Takes KeepOrder and <c>Expect</c> from the version that opens the crawl. A reload cannot change them halfway.</summary>
    public void Begin(Spider spider)
    {
        expectations = [.. spider.Declared.Expectations];
        counts = expectations is [] ? null : new FillCounts(expectations.SelectMany(expectation => expectation.Filled));
        if (counts is not null && JobItems is null)
        {
            files.PrepareToWithhold();
        }
        if (spider.Settings.KeepOrder && JobItems is null && HasFiles)
        {
            siteOrder = new SiteOrder();
            files.AwaitOrder();
        }
    }

    public ValueTask WriteAsync(IReadOnlyList<Item> items) => WriteAsync([], items);

    /// <param name="order">Where a page leads, if that is noted. The items belong to the page of the last list.</param>
    public async ValueTask WriteAsync(List<PageLinkList> order, IReadOnlyList<Item> items)
    {
        if (JobItems is null)
        {
            siteOrder?.Add(order, items);
            counts?.Add(items);
            await files.WriteAsync(items);
            Pages?.Add(order, items);
        }
        if (Stream is not null && items.Count > 0)
        {
            await Stream.WriteAsync(items);
        }
    }

    /// <summary>Compares the items with the spider's expectations, once they are all in, and notes in the stats what is missed.</summary>
    public CrawlStats Check(CrawlStats stats)
    {
        if (missed is null && counts is not null)
        {
            // Until the items have been read, the expectations count as missed.
            missed = [new(null, "the job's items could not be read")];
            counts.Add(JobItems?.Invoke() ?? []);
            missed = [.. expectations!.SelectMany(expectation => expectation.Check(counts)).Distinct()];
        }
        var goesOnLater = JobItems is not null && stats is { Reason: not CrawlEnding.Finished, Queued: > 0 };
        stats.Missed = goesOnLater ? [] : Missed;
        return stats;
    }

    /// <param name="jobTotals">A job's counts over all its runs.</param>
    /// <returns>The result, with a failure to write the files if it had none before.</returns>
    public async Task<CrawlResult> FinishAsync(CrawlResult result, Counters? jobTotals = null)
    {
        var stats = Check(result.Stats);
        var (items, hasReachedSite) = jobTotals is null
            ? (stats.Items, stats.AnyStartSucceeded)
            : (jobTotals[Counters.Items], jobTotals[Counters.StartsSucceeded] > 0);
        // A run that failed must not replace the last good run's files with empty ones.
        if (!HasFiles || (items == 0 && !(hasReachedSite && result.Failure is null && stats.Succeeded)))
        {
            return result;
        }
        if (Missed.Count > 0 && ProtectsOldFiles)
        {
            var keeping = stats.Missed.Count == 0
                ? null
                : await TryAsync(async () => PartialFiles = await files.WithholdAsync(JobItems?.Invoke(), siteOrder?.Arrange()));
            return result with { Failure = result.Failure ?? keeping };
        }
        var jobFailure = JobItems is null ? null : await TryAsync(() => files.WriteAllAsync(JobItems()));
        // Should the items not be sorted, the files still get them as they came.
        var orderFailure = siteOrder is null ? null : await TryAsync(() => files.ReorderAsync(siteOrder.Arrange()));
        var failure = jobFailure ?? await TryAsync(files.FinishAsync);
        Written = (failure ?? orderFailure ?? result.Failure) is null ? files.Names : null;
        return result with { Failure = result.Failure ?? orderFailure ?? failure };
    }

    public ValueTask DisposeAsync()
    {
        siteOrder?.Dispose();
        return files.DisposeAsync();
    }

    private static async Task<Exception?> TryAsync(Func<Task> step)
    {
        try
        {
            await step();
            return null;
        }
        catch (Exception error) when (error is CrawlStoppedException or UsageException)
        {
            return error;
        }
    }
}
