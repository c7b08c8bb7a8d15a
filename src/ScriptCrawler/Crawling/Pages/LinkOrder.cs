using System.Globalization;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Notes for KeepOrder and the history where one page leads, seen or not, and in which order.</summary>
internal sealed class LinkOrder(QueuedRequest request, QueuedRequest destination)
{
    private static readonly string[] Limits = [SkipReason.TooDeep, SkipReason.TooOld, SkipReason.RepeatingPath, SkipReason.TooLong, SkipReason.NoForm];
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
        WriteRedirect(outcome);
        var list = PageLinkList.Of(page, [.. links.OrderBy(link => link.Position).Select(link => (link.Key, link.Url))]);
        list = Array.Exists(Limits, limit => outcome.Counts[Counters.Skipped, limit] > 0) ? list.With(PageMark.LinksLeftOut) : list;
        var isWhole = outcome is { Kind: OutcomeKind.Done, Errors: [], Failure: null };
        outcome.Order.Add(isWhole ? list : list.With(PageMark.Unfinished));
        links.Clear();
    }

    /// <summary>Notes only where the request's redirects have led. It is all there is to note if another request has that page.</summary>
    public void WriteRedirect(PageOutcome outcome)
    {
        if (page != request.OrderKey)
        {
            outcome.Order.Add(PageLinkList.Of(request.OrderKey, [(page, destination.Url)]));
        }
    }

    /// <summary>For a page that answered 404 or 410. One that fails in any other way has no list.</summary>
    public void WriteNotFound(PageOutcome outcome) => outcome.Order.Add(PageLinkList.Of(request.OrderKey, []).With(PageMark.NotFound));
}
