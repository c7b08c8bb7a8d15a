namespace ScriptCrawler.Feeds;

/// <param name="Location">The URL as written, which may be relative or invalid.</param>
/// <param name="IsSitemap">Whether it is a further sitemap rather than a page.</param>
/// <param name="LastModified">The latest moment that the entry's date can mean: for a day, the end of that day.</param>
internal readonly record struct SitemapEntry(string Location, bool IsSitemap, DateTimeOffset? LastModified);
