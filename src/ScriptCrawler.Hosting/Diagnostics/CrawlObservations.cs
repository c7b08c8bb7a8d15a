using ScriptCrawler.Hosting.Diagnostics.Observing;
using ScriptCrawler.Items;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Diagnostics;

/// <summary>What one version of a script has done, for its <see cref="Diagnosis"/>. Its memory is bounded, and holds none of the script's types.</summary>
internal sealed class CrawlObservations : ICrawlObserver
{
    private readonly Lock gate = new();

    public SelectorUsage Selectors { get; } = new();

    public FieldUsage Fields { get; } = new();

    public UnfollowedLinks Links { get; } = new();

    /// <summary>Pages, and parts of feeds.</summary>
    public long Pages { get; private set; }

    /// <summary>Those of them that went to a callback.</summary>
    public long CallbackPages { get; private set; }

    public SamplePage? FirstPage { get; private set; }

    /// <summary>The first page that gave items; or else the last of the first few that went to a callback.</summary>
    public SamplePage? DataPage { get; private set; }

    public void Ran(IQuery query, ReadOnlySpan<Selector> from, int matches) => Selectors.Ran(query, from, matches);

    public void Processed(Spider spider, Response page, Route route, List<Item> items, List<QueuedRequest> requests)
    {
        const int FirstFew = 3;
        var isPage = route.Feed is null;
        Links.Add(spider, page, isPage && !route.FollowsRules, requests);
        if (route.Callback is not null)
        {
            Selectors.NamePage(page);
        }
        lock (gate)
        {
            Pages++;
            CallbackPages += route is { Callback: not null } or { Feed: not (null or SitemapFeed) } ? 1 : 0;
            FirstPage ??= isPage ? SamplePage.Of(page) : null;
            if (route.Callback is not null && Fields.Items == 0 && (items.Count > 0 || CallbackPages <= FirstFew))
            {
                DataPage = SamplePage.Of(page);
            }
            Fields.Add(items, isFromHtml: items.Count > 0 && isPage && page.HasTree && page.Kind == ContentKind.Html);
        }
    }

    public ICrawlObserver ForNextVersion() => new CrawlObservations();
}
