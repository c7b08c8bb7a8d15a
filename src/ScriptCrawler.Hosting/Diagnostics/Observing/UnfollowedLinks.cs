using System.Text.RegularExpressions;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Diagnostics.Observing;

/// <summary>A link that the rules would have taken from a page of <paramref name="Rule"/>, if that followed.</summary>
internal sealed record UnfollowedLink(string Rule, string Page, string Url, Fingerprint Fingerprint);

/// <summary>Samples the links on the pages of rules that do not follow, to see at the end whether the crawl has reached them some other way.</summary>
internal sealed class UnfollowedLinks
{
    private const int FirstPages = 4;
    private const int MostLinksOfPage = 500;
    private const int MostLinks = 5000;
    private const int Bits = 1 << 19;
    private readonly Dictionary<string, int> pagesOfRule = [];
    private readonly List<UnfollowedLink> sampled = [];

    // A bit for each request, shared at random. So a link may be taken for requested when it was not, which only loses a hint.
    private int[]? requested;

    /// <param name="isDeadEnd">Whether the rules were not applied to the page.</param>
    public void Add(Spider spider, Response page, bool isDeadEnd, List<QueuedRequest> requests)
    {
        var rules = spider.Declared.Rules;
        if (!rules.Exists(rule => rule.StopsByDefault))
        {
            return;
        }
        var bits = LazyInitializer.EnsureInitialized(ref requested, () => new int[Bits / 32]);
        Mark(bits, page.Queued.Fingerprint);
        if (page.Queued.Has(RequestTraits.Redirected | RequestTraits.Continued))
        {
            Mark(bits, QueuedRequest.FingerprintOf(page.Target, spider.Settings));
        }
        foreach (var request in requests)
        {
            Mark(bits, request.Fingerprint);
        }
        // A callback that follows links itself has chosen them.
        if (isDeadEnd && requests.Count == 0 && page.Queued.Rule is { } key && IsSampled(key)
            && rules.Exists(rule => rule.Key == key && rule.StopsByDefault) && page.Kind == ContentKind.Html)
        {
            Sample(spider, page, key);
        }
    }

    /// <summary>The sampled links that nothing has requested.</summary>
    public List<UnfollowedLink> Unreached()
    {
        lock (sampled)
        {
            return sampled.FindAll(link => (requested![link.Fingerprint.Low % Bits / 32] & MaskOf(link.Fingerprint)) == 0);
        }
    }

    private static int MaskOf(Fingerprint fingerprint) => 1 << (int)(fingerprint.Low % 32);

    private static void Mark(int[] bits, Fingerprint fingerprint) => Interlocked.Or(ref bits[fingerprint.Low % Bits / 32], MaskOf(fingerprint));

    /// <summary>A rule's first pages, and then its 8th, 16th and so on.</summary>
    private bool IsSampled(string rule)
    {
        lock (sampled)
        {
            var number = pagesOfRule[rule] = pagesOfRule.GetValueOrDefault(rule) + 1;
            return sampled.Count < MostLinks && (number <= FirstPages || int.IsPow2(number));
        }
    }

    private void Sample(Spider spider, Response page, string key)
    {
        try
        {
            List<UnfollowedLink> links =
            [
                .. spider.Declared.Rules
                    .SelectMany(rule => new PageLinks(page.Document, rule.Links.Query, page.HasRoutes).Found.Where(link => rule.Links.Refusal(link) == LinkRefusal.None))
                    .Where(link => CrawlScope.RefusalOfLink(spider, link.Url, page.Depth + 1) is null)
                    .Take(MostLinksOfPage)
                    .Select(link => new UnfollowedLink(key, page.Target.Display, link.Url.Display, link.Known.FingerprintFor(spider.Settings))),
            ];
            lock (sampled)
            {
                sampled.AddRange(links);
            }
        }
        catch (Exception error) when (error is PageException or RegexMatchTimeoutException or ArgumentException)
        {
            // The script did not ask for these links, so a page whose links cannot be read has not failed.
        }
    }
}
