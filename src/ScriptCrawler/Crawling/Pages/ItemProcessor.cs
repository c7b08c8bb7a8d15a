using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Media;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Takes one page's items through the pipelines and downloads, into its outcome. It runs inside the script's section.</summary>
internal sealed class ItemProcessor(CrawlContext crawl, Declarations spider, PageServices services, Response page)
{
    // Items wait for their files side by side, this many at a time.
    private const int DownloadingAtOnce = 64;

    /// <summary>A job commits a page whole, so there MaxItems ends the run after the page that reaches it.</summary>
    private bool IsCutOff => crawl.Limits.AreItemsSpent && !crawl.Frontier.IsDurable;

    /// <param name="errors">Gets what a pipeline throws. That costs the one item.</param>
    public async Task RunAsync(List<object> items, PageOutcome outcome, List<Exception> errors)
    {
        var stride = spider.Stages.Exists(stage => stage is MediaStage) ? DownloadingAtOnce : 1;
        var passing = new Queue<Task<Item?>>();
        for (var next = 0; passing.Count > 0 || (next < items.Count && !IsCutOff);)
        {
            while (passing.Count < stride && next < items.Count && !IsCutOff)
            {
                passing.Enqueue(PassAsync(items[next++], outcome.Counts));
            }
            try
            {
                Keep(await passing.Dequeue(), outcome);
            }
            catch (Exception error)
            {
                errors.Add(error);
            }
        }
    }

    private static void Count(Counters counts, string group, string name = "")
    {
        // Downloads count from outside the section.
        lock (counts)
        {
            counts.Add(group, name);
        }
    }

    private void Keep(Item? item, PageOutcome outcome)
    {
        if (item is null)
        {
            Count(outcome.Counts, Counters.Dropped);
        }
        else if (crawl.Limits.TryCountItem() || crawl.Frontier.IsDurable)
        {
            outcome.Items.Add(item);
            Count(outcome.Counts, Counters.Items);
        }
    }

    private async Task<Item?> PassAsync(object? item, Counters counts)
    {
        for (var number = 0; number < spider.Stages.Count && item is not null; number++)
        {
            item = spider.Stages[number] is MediaStage media
                ? await DownloadAsync(media, item, counts)
                : await ((PipelineStage)spider.Stages[number]).Pipeline.ProcessAsync(item);
        }
        return item is null ? null : Item.From(item);
    }

    private async Task<object> DownloadAsync(MediaStage stage, object item, Counters counts)
    {
        // Reading an item runs the script's code, so the store gets a frozen copy.
        var frozen = Item.From(item);
        var context = new MediaContext(
            href =>
            {
                lock (page)
                {
                    return page.Locate(href);
                }
            },
            (url, folder) => services.DownloadFileAsync(page, url, folder),
            stage.Name is { } name ? (url, _) => crawl.Section.RunAsync(() => Task.FromResult(name(url, item))) : null,
            crawl.Log,
            what => Count(counts, Counters.Files, what));
        var result = await Task.Run(() => stage.Store.ProcessAsync(frozen, context));
        return ReferenceEquals(result, frozen) ? item : result;
    }
}
