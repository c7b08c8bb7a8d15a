using ScriptCrawler.Feeds;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Sources;

/// <summary>One <c>Sitemap(…)</c> call: which of the listed pages it wants, and for which callback.</summary>
internal sealed record SitemapRoute(string? Callback, Patterns Allow, Patterns Deny, DateTimeOffset? Since)
{
    public bool Matches(WebUrl url) => Allow.Allows(url.Href) && Deny.FoundIn(url.Href) is null;

    /// <summary>An entry with no date may have changed at any time, so it is never too old.</summary>
    public bool IsTooOld(SitemapEntry entry) => entry.LastModified < Since;
}

/// <summary>All the <c>Sitemap(…)</c> calls on one URL. The sitemaps that it lists come back here.</summary>
internal sealed class SitemapFeed(string key) : Feed(key)
{
    public List<SitemapRoute> Routes { get; } = [];

    public override IEnumerable<Func<Task>> Read(Stream body, Response page) =>
        SitemapReader.Read(body, page.ContentType, page.Target).Select(entry => (Func<Task>)(() =>
        {
            Take(entry, page);
            return Task.CompletedTask;
        }));

    private void Take(SitemapEntry entry, Response page)
    {
        var url = WebUrl.Parse(entry.Location, page.Target);
        var route = url is null || entry.IsSitemap ? null : Routes.Find(route => route.Matches(url));
        if (url is null)
        {
            page.Effects.Skip(SkipReason.NotHttp);
        }
        else if (entry.IsSitemap ? Routes.TrueForAll(route => route.IsTooOld(entry)) : route?.IsTooOld(entry) == true)
        {
            page.Effects.Skip(SkipReason.TooOld);
        }
        else if (entry.IsSitemap)
        {
            // Nested sitemaps are no step away from the start, so MaxDepth counts from the pages that they list.
            page.Effects.Add(StartRequests.AsFeed(page.Child(new Request(url.Href), url, Key), Key) with { Depth = page.Depth });
        }
        else if (route is null)
        {
            page.Effects.Skip(SkipReason.NoRule);
        }
        else
        {
            page.Effects.Add(page.Child(new Request(url.Href), url, route.Callback));
        }
    }
}
