using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Applies the rules to a page. It runs none of the script's code, so pages do it in parallel.</summary>
internal static class RuleLinks
{
    public static void Collect(Spider spider, Response page, PageOutcome outcome)
    {
        var searches = new Dictionary<string, PageLinks>();
        var isTaken = new Dictionary<WebUrl, bool>();
        foreach (var rule in spider.Declared.Rules)
        {
            if (!searches.TryGetValue(rule.Links.QueryKey, out var links))
            {
                searches[rule.Links.QueryKey] = links = new PageLinks(page.Document, rule.Links.Query);
            }
            var matches = 0;
            foreach (var link in links.Found)
            {
                if (!isTaken.GetValueOrDefault(link.Url) && (isTaken[link.Url] = rule.Links.Refusal(link) == LinkRefusal.None))
                {
                    matches++;
                    Take(spider, page, rule, link.Url, outcome);
                }
            }
            outcome.Counts.Add(Tally.RuleLinks, rule.Key, matches);
        }
        outcome.Counts.Add(Tally.Skipped, SkipReason.NoRule, isTaken.Values.Count(taken => !taken));
        outcome.Counts.Add(Tally.Skipped, SkipReason.NotHttp, searches.Values.Max(links => links.Unusable));
    }

    private static void Take(Spider spider, Response page, CrawlRule rule, WebUrl url, PageOutcome outcome)
    {
        if (Hops.RefusalOf(spider, url, page.Depth + 1) is { } reason)
        {
            outcome.Counts.Add(Tally.Skipped, reason);
            return;
        }
        outcome.Requests.Add(new QueuedRequest(new DownloadRequest(url) { Referrer = page.Target, Render = spider.Settings.Render }, Fingerprint.Of(url))
        {
            Rule = rule.Key,
            Callback = rule.Callback,
            Depth = page.Depth + 1,
            Traits = page.Queued.TraitsForChild(url) | (rule.Follows ? RequestTraits.FollowsRules : 0),
        });
    }
}
