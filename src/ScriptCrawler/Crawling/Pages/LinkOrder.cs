using System.Globalization;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Notes for KeepOrder where one page leads, seen or not, and in which order.</summary>
internal sealed class LinkOrder(QueuedRequest request, QueuedRequest destination)
{
    private readonly List<(int Position, long Key, WebUrl Url)> links = [];

    // Whichever redirect gets to a page first, its items belong where the first link to it stands.
    private readonly long page = request.IsAlwaysDelivered ? request.OrderKey : destination.OrderKey;
    private int repeats;

    public static PageLinkList OfStarts(List<QueuedRequest> starts) =>
        PageLinkList.Of(PageLinkList.Root, starts.ConvertAll(start => (start.OrderKey, start.Url)));

    /// <summary>A link that a rule has taken.</summary>
    public void Add(FoundLink link, Fingerprint deliveryKey) => links.Add((link.Position, (long)deliveryKey.Low, link.Url));

    /// <summary>Adds what the callback has followed, in its order; or by their place on the page, if rules have taken links too.</summary>
    public void WriteTo(PageOutcome outcome, RuleLinks? rules = null)
    {
        var isMixed = links.Count > 0;
        // The rules' requests come first, one for each of the outcome's links.
        for (var number = outcome.Links.Count; number < outcome.Requests.Count; number++)
        {
            var followed = outcome.Requests[number];
            if (followed.IgnoresSeen)
            {
                var key = followed.Fingerprint.Salted(string.Create(CultureInfo.InvariantCulture, $"{page} {repeats++}"));
                outcome.Requests[number] = followed = followed with { RepeatKey = (long)key.Low };
            }
            links.Add((isMixed ? rules!.PositionOf(followed.Url) : 0, followed.OrderKey, followed.Url));
        }
        if (page != request.OrderKey)
        {
            outcome.Order.Add(PageLinkList.Of(request.OrderKey, [(page, destination.Url)]));
        }
        outcome.Order.Add(PageLinkList.Of(page, [.. links.OrderBy(link => link.Position).Select(link => (link.Key, link.Url))]));
        links.Clear();
    }
}
