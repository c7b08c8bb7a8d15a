using ScriptCrawler.Http;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Spiders;

/// <summary>What a <see cref="Response"/> needs from the crawl that it is part of.</summary>
internal interface IPageServices
{
    /// <summary>Downloads now, through all redirects and retries, whatever the status.</summary>
    /// <exception cref="Web.PageException">There is no response.</exception>
    Task<(QueuedRequest LastHop, DownloadResponse Response)> FetchAsync(QueuedRequest request);
}
