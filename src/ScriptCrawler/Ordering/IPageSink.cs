using ScriptCrawler.Items;

namespace ScriptCrawler.Ordering;

/// <summary>Takes a crawl's pages: where each leads, and its items.</summary>
internal interface IPageSink
{
    /// <summary>Calls never overlap; a failure is a <see cref="Web.CrawlStoppedException"/>.</summary>
    /// <param name="items">They belong to the page of the last list.</param>
    void Add(List<PageLinkList> order, IReadOnlyList<Item> items);
}
