using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling;

/// <summary>The files that a crawl writes, and the decision whether they take the place of the old ones.</summary>
internal sealed class CrawlOutputs(Outputs files) : IItemSink, IAsyncDisposable
{
    private SiteOrder? held;

    /// <summary>The files' names, once they have been kept.</summary>
    public IReadOnlyList<string>? Written { get; private set; }

    /// <summary>The files that the user has named or, with none, those that the spider exports to.</summary>
    public static IReadOnlyList<OutputFile> FilesOf(Spider spider, IReadOnlyList<OutputFile>? named = null) =>
        named is [_, ..] ? named : spider.Declared.Exports.ConvertAll(path => new OutputFile(path, Append: false));

    /// <summary>Null when there are no files.</summary>
    public static async Task<CrawlOutputs?> OpenAsync(Spider spider, IReadOnlyList<OutputFile> files) =>
        files.Count == 0 ? null : new(await Outputs.OpenAsync(files, spider.Settings.EscapeFormulas, spider.Declared.Formats, spider.Log));

    public ValueTask WriteAsync(IReadOnlyList<Item> items) => files.WriteAsync(items);

    /// <summary>Keeps items until the end, when their order is known.</summary>
    /// <param name="order">The items belong to the page of the last list.</param>
    public void Hold(List<PageLinkList> order, List<Item> items)
    {
        held ??= new SiteOrder();
        order.ForEach(held.Add);
        items.ForEach(item => held.Add(order[^1].Page, item));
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
        try
        {
            await files.WriteAllAsync(job?.Items ?? held?.Read() ?? []);
            await files.FinishAsync();
            Written = files.Names;
            return result;
        }
        catch (Exception error) when (error is CrawlStoppedException or UsageException)
        {
            return result with { Failure = result.Failure ?? error };
        }
    }

    public ValueTask DisposeAsync()
    {
        held?.Dispose();
        return files.DisposeAsync();
    }
}
