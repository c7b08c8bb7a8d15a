using ScriptCrawler.Feeds;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Sources;

/// <summary>One <c>Sitemap(…)</c> call: which of the listed pages it wants, and for which callback.</summary>
internal sealed record SitemapRoute(string? Callback, Patterns Allow, Patterns Deny, DateTimeOffset? Since, SitemapFilter? Follow)
{
    /// <param name="sitemap">The URL of a listed sitemap; null for the one that the call names.</param>
    public bool Reads(string? sitemap) => sitemap is null || Follow?.Allows(sitemap) != false;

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

    public bool WasRead { get; private set; }

    public override IEnumerable<Func<Task>> Read(Stream body, Response page)
    {
        var request = page.Queued;
        if (request.Callback == Key && request.State is not null && !SitemapReader.IsSitemap(body, page.Target))
        {
            // Only its name was a sitemap's. It is fetched again as a page, with the limits and the rendering of pages.
            var listed = page.State<ListedPage>()!;
            return [AsWork(() => TakePage(request.Download.FirstTarget, listed.LastModified, page, RoutesFor(listed.ListedIn)))];
        }
        return Entries(body, page);
    }

    /// <summary>The URL under which a sitemap was listed; null for the one that the calls name.</summary>
    private static string? ListedUrlOf(Response sitemap) => sitemap.Queued.Has(RequestTraits.Start) ? null : sitemap.Queued.Download.FirstTarget.Href;

    private static Func<Task> AsWork(Action work) => () =>
    {
        work();
        return Task.CompletedTask;
    };

    private List<SitemapRoute> RoutesFor(string? sitemap) => Routes.FindAll(route => route.Reads(sitemap));

    private IEnumerable<Func<Task>> Entries(Stream body, Response page)
    {
        var (routes, isCounted) = (RoutesFor(ListedUrlOf(page)), false);
        foreach (var entry in SitemapReader.Read(body, page.ContentType, page.Target))
        {
            WasRead = true;
            // A sitemap that no call follows was fetched only because it might be an index.
            if (routes.Count > 0 || entry.IsSitemap || (WebUrl.Parse(entry.Location, page.Target) is { } url && MayBeSitemap(url)))
            {
                yield return AsWork(() => Take(entry, page, routes));
            }
            else if (!isCounted)
            {
                isCounted = true;
                yield return AsWork(() => page.Effects.Skip(SkipReason.NotFollowed));
            }
        }
    }

    private void Take(SitemapEntry entry, Response page, List<SitemapRoute> routes)
    {
        if (WebUrl.Parse(entry.Location, page.Target) is not { } url)
        {
            page.Effects.Skip(SkipReason.NotHttp);
        }
        else if (!entry.IsSitemap && !MayBeSitemap(url))
        {
            TakePage(url.WithRoute(WebUrl.RouteIn(entry.Location)), entry.LastModified, page, routes);
        }
        else
        {
            TakeSitemap(url, entry, page);
        }
    }

    private void TakeSitemap(WebUrl url, SitemapEntry entry, Response page)
    {
        foreach (var route in Routes)
        {
            route.Follow?.Note(url);
        }
        // What robots.txt names may be the index itself, which follow: is not meant for.
        var routes = entry.IsSitemap && !SitemapReader.IsRobots(page.Queued.Download.FirstTarget) && !SitemapReader.IsRobots(page.Target) ? RoutesFor(url.Href) : Routes;
        if (routes.Count == 0)
        {
            page.Effects.Skip(SkipReason.NotFollowed);
        }
        else if (routes.TrueForAll(route => route.IsTooOld(entry.LastModified)))
        {
            page.Effects.Skip(SkipReason.TooOld);
        }
        else
        {
            var request = new Request(url.Href) { State = entry.IsSitemap ? null : new ListedPage(entry.LastModified, ListedUrlOf(page)) };
            page.Effects.Add(StartRequests.AsFeed(page.Child(request, url, Key), Key) with { Depth = DepthOf(page) });
        }
    }

    private void TakePage(WebUrl url, DateTimeOffset? lastModified, Response page, List<SitemapRoute> routes)
    {
        var route = routes.Find(route => route.Matches(url));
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
    private sealed record ListedPage(DateTimeOffset? LastModified, string? ListedIn);
}
