using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>The site as it is today. However often a script is tried on it, each page is fetched once.</summary>
internal sealed class FreshSite(ScratchFolder scratch)
{
    private readonly SessionCache cache = new(scratch);

    public int Fetched => cache.Results.Count(kept => !kept.Key.Request.IsRobotsFile);

    /// <summary>Also turns off the spider's own cache, whose pages may be of the old design.</summary>
    public SessionCacheMiddleware ConnectTo(Spider spider)
    {
        (spider.Settings.Cache, spider.Settings.Offline) = (null, false);
        return new SessionCacheMiddleware(cache, spider, script: "repair");
    }
}
