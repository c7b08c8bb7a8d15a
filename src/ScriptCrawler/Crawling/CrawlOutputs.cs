using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling;

/// <summary>The files that a crawl writes, and the decision whether they take the place of the old ones.</summary>
internal sealed class CrawlOutputs(Outputs files) : IItemSink, IAsyncDisposable
{
    private SiteOrder? siteOrder;
    private bool hasBegun;

    /// <summary>The files' names, once they have been kept.</summary>
    public IReadOnlyList<string>? Written { get; private set; }

    /// <summary>The files that the user has named or, with none, those that the spider exports to.</summary>
    public static IReadOnlyList<OutputFile> FilesOf(Spider spider, IReadOnlyList<OutputFile>? named = null) =>
        named is [_, ..] ? named : spider.Declared.Exports.ConvertAll(path => new OutputFile(path, Append: false));

    /// <summary>Null when there are no files.</summary>
    public static async Task<CrawlOutputs?> OpenAsync(Spider spider, IReadOnlyList<OutputFile> files) =>
        files.Count == 0 ? null : new(await Outputs.OpenAsync(files, spider.Settings.EscapeFormulas, spider.Declared.Formats, spider.Log));

    public ValueTask WriteAsync(IReadOnlyList<Item> items) => WriteAsync([], items);

    /// <summary>The first call decides whether the files get the site's order: a reload cannot change that halfway.</summary>
    /// <param name="order">With KeepOrder, where a page leads. The items belong to the page of the last list.</param>
    public ValueTask WriteAsync(List<PageLinkList> order, IReadOnlyList<Item> items)
    {
        if (!hasBegun && order.Count > 0)
        {
            siteOrder = new SiteOrder();
            files.AwaitOrder();
        }
        hasBegun = true;
        siteOrder?.Add(order, items);
        return files.WriteAsync(items);
    }

    /// <param name="job">A job's counts and items over all its runs. The files then get those items.</param>
    /// <returns>The result, with a failure to write the files if it had none before.</returns>
    public async Task<CrawlResult> FinishAsync(CrawlResult result, (Counters Totals, IEnumerable<Item> Items)? job = null)
    {
        var (items, hasReachedSite) = job is var (totals, _)
            ? (totals[Counters.Items], totals[Counters.StartsSucceeded] > 0)
            : (result.Stats.Items, result.Stats.AnyStartSucceeded);
        // A run that failed must not replace the last good run's files with empty ones.
        if (items == 0 && !(hasReachedSite && result.Failure is null && result.Stats.Succeeded))
        {
            return result;
        }
        var jobFailure = job is null ? null : await TryAsync(() => files.WriteAllAsync(job.Value.Items));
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
