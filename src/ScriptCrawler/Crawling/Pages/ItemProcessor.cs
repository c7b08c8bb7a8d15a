using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Media;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Takes one page's items through the pipelines and downloads, into its outcome. It runs as script code.</summary>
internal sealed class ItemProcessor(SpiderVersion version, CrawlLimits limits, PageServices services, Response page)
{
    // Items wait for their files side by side, this many at a time.
    private const int DownloadingAtOnce = 64;

    private bool IsCutOff => limits.AreItemsSpent && !limits.KeepsPagesWhole;

    /// <summary>A pipeline that throws costs the one item.</summary>
    public async Task RunAsync(List<object> items, PageOutcome outcome)
    {
        items = items.ConvertAll(ItemSnapshot.Restore);
        var stride = version.Declared.Stages.Exists(stage => stage is MediaStage) ? DownloadingAtOnce : 1;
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
                outcome.Errors.Add(error);
            }
        }
    }

    private static void Count(Counters counts, string group, string name = "")
    {
        // Downloads count from other threads.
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
        else if (limits.TryCountItem() || limits.KeepsPagesWhole)
        {
            outcome.Items.Add(item);
            Count(outcome.Counts, Counters.Items);
            if (limits.KeepsPagesWhole)
            {
                Count(outcome.Counts, Counters.ItemsByScript, version.Spider.HostOptions.ScriptVersion);
            }
        }
    }

    private async Task<Item?> PassAsync(object? item, Counters counts)
    {
        for (var number = 0; number < version.Declared.Stages.Count && item is not null; number++)
        {
            item = version.Declared.Stages[number] is MediaStage media
                ? await DownloadAsync(media, item, counts)
                : await ((PipelineStage)version.Declared.Stages[number]).Pipeline.ProcessAsync(item);
        }
        return item is null ? null : version.Declared.KeepsObjects ? Item.KeepingSource(item) : Item.From(item);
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
            stage.Name is { } name ? (url, _) => version.Script.RunAsync(() => name(url, item)) : null,
            version.Spider.Log,
            what => Count(counts, Counters.Files, what));
        var result = await Task.Run(() => stage.Store.ProcessAsync(frozen, context));
        return ReferenceEquals(result, frozen) ? item : result;
    }
}
