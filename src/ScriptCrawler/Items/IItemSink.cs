namespace ScriptCrawler.Items;

/// <summary>Where finished items go.</summary>
internal interface IItemSink
{
    /// <summary>Takes one page's items. Calls never overlap; a failure is a <see cref="Web.CrawlStoppedException"/>.</summary>
    ValueTask WriteAsync(IReadOnlyList<Item> items);
}
