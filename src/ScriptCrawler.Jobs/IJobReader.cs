using ScriptCrawler.Items;
using ScriptCrawler.Ordering;

namespace ScriptCrawler.Jobs;

/// <summary>Reads a job without hindering its crawl. Each call sees the job as it was at one moment.</summary>
internal interface IJobReader : IDisposable
{
    JobStatus ReadStatus();

    /// <summary>Every item in the order committed, in flat memory. It has its page if the spider had KeepOrder or a Key.</summary>
    IEnumerable<(long? Page, Item Item)> ReadItemsWithPages();

    /// <summary>Where those pages lead, in the order committed. Nothing is read until the result is.</summary>
    IEnumerable<PageLinkList> ReadLinks();

    /// <summary>Every item, in flat memory: in the site's order if their pages are known, and else in the order committed.</summary>
    IEnumerable<Item> ReadItems() => SiteOrder.Sort(ReadItemsWithPages(), ReadLinks());
}
