using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Applies the rules to one page. It runs none of the script's code, so pages do it in parallel.</summary>
internal sealed class RuleLinks(Spider spider, Response page, PageOutcome outcome, LinkOrder? order)
{
    private static readonly LinkQuery AllLinks = new(["a", "area"], ["href"], [], [], needsText: false);
    private readonly Dictionary<string, PageLinks> searches = [];
    private readonly HashSet<KnownLink> taken = new(KnownLink.ByUrl);
    private readonly HashSet<KnownLink> refused = new(KnownLink.ByUrl);
    private Dictionary<string, int>? positions;
    private int duplicates;

    private bool KeepsRoutes => spider.Settings is { Render: true, FollowsRoutes: true };

    public void Collect()
    {
        var (rules, unusable) = (spider.Declared.Rules, 0);
        for (var number = 0; number < rules.Count; number++)
        {
            var (rule, takenBefore) = (rules[number], taken.Count);
            var search = Search(rule.Links);
            var links = search.Found;
            unusable = Math.Max(unusable, search.Unusable);
            taken.EnsureCapacity(links.Count);
            foreach (var link in links)
            {
                if (!link.Known.Passes(rules, number) || !rule.Links.WantsText(link.Text))
                {
                    refused.Add(link.Known);
                }
                else if (taken.Add(link.Known))
                {
                    Take(rule, link);
                }
            }
            outcome.Counts.Add(Counters.RuleLinks, rule.Key, taken.Count - takenBefore);
        }
        refused.RemoveWhere(taken.Contains);
        outcome.Counts.AddDuplicates(duplicates);
        outcome.Counts.Add(Counters.Skipped, SkipReason.NoRule, refused.Count);
        outcome.Counts.Add(Counters.Skipped, SkipReason.NotHttp, unusable);
    }

    /// <summary>Where the page first links to a URL; after all its links if it does not.</summary>
    public int PositionOf(WebUrl url)
    {
        positions ??= new PageLinks(page.Document, AllLinks, page.HasRoutes).Found.DistinctBy(link => link.Url.WholeHref).ToDictionary(link => link.Url.WholeHref, link => link.Position);
        return positions.GetValueOrDefault(url.WholeHref, int.MaxValue);
    }

    private PageLinks Search(LinkExtractor links) => searches.TryGetValue(links.QueryKey, out var done)
        ? done
        : searches[links.QueryKey] = new PageLinks(page.Document, links.Query, KeepsRoutes, spider.Declared.LinkMemo);

    private void Take(CrawlRule rule, FoundLink link)
    {
        var url = link.Url;
        var isQueued = link.Known.IsQueued && !(page.Depth >= spider.Settings.MaxDepth);
        if (!isQueued && CrawlScope.RefusalOfLink(spider, url, page.Depth + 1) is { } reason)
        {
            outcome.Counts.Add(Counters.Skipped, reason);
            return;
        }
        order?.Add(link, link.Known.FingerprintFor(spider.Settings).For(rule.Callback));
        if (isQueued)
        {
            duplicates++;
            return;
        }
        outcome.Links.Add(link.Known);
        outcome.Requests.Add(new QueuedRequest(new DownloadRequest(url) { Referrer = page.Target, Render = spider.Settings.Render }, link.Known.FingerprintFor(spider.Settings))
        {
            Rule = rule.Key,
            Callback = rule.Callback,
            Depth = page.Depth + 1,
            Traits = page.Queued.TraitsForChild(url) | (rule.Follows ? RequestTraits.FollowsRules : 0),
        });
    }
}
