using ScriptCrawler.Feeds;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Sources;

/// <summary>One <c>Sitemap(…)</c> call: which of the listed pages it wants, and for which callback.</summary>
internal sealed record SitemapRoute(string? Callback, Patterns Allow, Patterns Deny, DateTimeOffset? Since)
{
    public bool Matches(WebUrl url) => Allow.Allows(url.Href) && Deny.FoundIn(url.Href) is null;

    /// <summary>An entry with no date may have changed at any time, so it is never too old.</summary>
    public bool IsTooOld(DateTimeOffset? lastModified) => lastModified < Since;
}

/// <summary>
/// All the <c>Sitemap(…)</c> calls on one URL. The sitemaps that it lists come back here, also those that it lists as pages.
/// </summary>
internal sealed class SitemapFeed(string key) : Feed(key)
{
    public const string KeyPrefix = "sitemap:";

    public List<SitemapRoute> Routes { get; } = [];

    public override IEnumerable<Func<Task>> Read(Stream body, Response page)
    {
        var request = page.Queued;
        if (request.Callback == Key && request.State is not null && !SitemapReader.IsSitemap(body, page.Target))
        {
            // Only its name was a sitemap's. It is fetched again as a page, with the limits and the rendering of pages.
            return [AsWork(() => TakePage(request.Download.FirstTarget, page.State<ListedPage>()!.LastModified, page))];
        }
        return SitemapReader.Read(body, page.ContentType, page.Target).Select(entry => AsWork(() => Take(entry, page)));
    }

    private static Func<Task> AsWork(Action work) => () =>
    {
        work();
        return Task.CompletedTask;
    };

    private void Take(SitemapEntry entry, Response page)
    {
        if (WebUrl.Parse(entry.Location, page.Target) is not { } url)
        {
            page.Effects.Skip(SkipReason.NotHttp);
        }
        else if (!entry.IsSitemap && !MayBeSitemap(url))
        {
            TakePage(url.WithRoute(WebUrl.RouteIn(entry.Location)), entry.LastModified, page);
        }
        else if (Routes.TrueForAll(route => route.IsTooOld(entry.LastModified)))
        {
            page.Effects.Skip(SkipReason.TooOld);
        }
        else
        {
            var request = new Request(url.Href) { State = entry.IsSitemap ? null : new ListedPage(entry.LastModified) };
            page.Effects.Add(StartRequests.AsFeed(page.Child(request, url, Key), Key) with { Depth = DepthOf(page) });
        }
    }

    private void TakePage(WebUrl url, DateTimeOffset? lastModified, Response page)
    {
        var route = Routes.Find(route => route.Matches(url));
        if (route is null || route.IsTooOld(lastModified))
        {
            page.Effects.Skip(route is null ? SkipReason.NoRule : SkipReason.TooOld);
            return;
        }
        // The key brings the page back here if it turns out to be a sitemap.
        page.Effects.Add(page.Child(new Request(url.WholeHref), url, route.Callback) with { Rule = Key, Depth = DepthOf(page) + 1 });
    }

    /// <summary>Whether a listed page is fetched as a sitemap. The patterns in allow: are meant for pages, so they must not hide one.</summary>
    private bool MayBeSitemap(WebUrl url) =>
        url.Href.Contains("sitemap", StringComparison.OrdinalIgnoreCase)
        && Routes.Exists(route => route.Deny.FoundIn(url.Href) is null)
        && (SitemapReader.IsNamedLikeSitemap(url)
            || (url.Path.Split('/')[^1].StartsWith("sitemap", StringComparison.OrdinalIgnoreCase) && !Routes.Exists(route => route.Matches(url))));

    // Nested sitemaps are no step away from the start, so MaxDepth counts from the pages that they list.
    private int DepthOf(Response sitemap) => sitemap.Queued.Callback == Key ? sitemap.Depth : sitemap.Depth - 1;

    /// <summary>The state of a request for a sitemap that was listed as a page, and may be one.</summary>
    private sealed record ListedPage(DateTimeOffset? LastModified);
}
