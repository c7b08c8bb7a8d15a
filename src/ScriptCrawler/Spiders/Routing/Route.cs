using ScriptCrawler.Feeds;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders.Sources;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>What one version of the script does with a response.</summary>
internal readonly record struct Route(Callback? Callback, bool FollowsRules, Feed? Feed = null)
{
    /// <summary>Null when the code that the request names is gone from the script.</summary>
    public static Route? Find(Declarations spider, QueuedRequest request)
    {
        if (request.Rule is { } key && spider.Rules.Find(rule => rule.Key == key) is { } sameRule)
        {
            return Of(spider, sameRule);
        }
        var followsRules = request.Has(RequestTraits.FollowsRules);
        if (request.Callback is null)
        {
            return new Route(null, followsRules);
        }
        if (spider.Feeds.TryGetValue(request.Callback, out var feed))
        {
            return new Route(null, false, feed);
        }
        if (spider.Callbacks.Find(request.Callback) is { } callback)
        {
            return new Route(callback, followsRules);
        }
        // A lambda has only its rule's key, which changes when the rule's pattern is edited.
        return request.Callback == request.Rule
            && spider.Rules.Find(rule => rule.Callback == rule.Key && rule.Links.Refusal(request.Url) == LinkRefusal.None) is { } editedRule
            ? Of(spider, editedRule)
            : null;
    }

    /// <summary>The route once the body is known: a page that a sitemap lists may turn out to be a further sitemap.</summary>
    public Route For(Declarations spider, QueuedRequest request, DownloadResponse response)
    {
        if (request.Rule is not { } key || !spider.Feeds.TryGetValue(key, out var listedBy))
        {
            return this;
        }
        using var body = response.OpenBody();
        return SitemapReader.IsSitemap(body, response.Target) ? new Route(null, false, listedBy) : this;
    }

    private static Route Of(Declarations spider, CrawlRule rule) =>
        new(rule.Callback is null ? null : spider.Callbacks.Find(rule.Callback), rule.Follows);
}
