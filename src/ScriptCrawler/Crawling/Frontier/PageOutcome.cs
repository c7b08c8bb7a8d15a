using ScriptCrawler.Items;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Crawling.Frontier;

internal enum OutcomeKind
{
    /// <summary>The request is over. If the outcome has a failure, a job keeps the request for <c>job retry</c>.</summary>
    Done,

    /// <summary>Some entries of a feed; the claim goes on.</summary>
    Partial,

    /// <summary><see cref="PageOutcome.Again"/> takes the request's place after <see cref="PageOutcome.Delay"/>: a retry, or a redirect's next hop.</summary>
    Again,

    /// <summary>Its callback is gone: the request is kept aside, and does not hold up the end of the crawl.</summary>
    Parked,

    /// <summary>The crawl is ending: the request is queued again as it was.</summary>
    Abandoned,
}

/// <summary>All that came of one claim, as one value.</summary>
internal sealed class PageOutcome(OutcomeKind kind = OutcomeKind.Done)
{
    public OutcomeKind Kind { get; set; } = kind;

    /// <summary>New requests.</summary>
    public List<QueuedRequest> Requests { get; } = [];

    /// <summary>The links that rules made requests of. They count as queued once the outcome is accepted.</summary>
    public List<KnownLink> Links { get; } = [];

    public List<Item> Items { get; } = [];

    /// <summary>With KeepOrder or a Key, where the page leads. The items belong to the page of the last list.</summary>
    public List<PageLinkList> Order { get; } = [];

    public Counters Counts { get; } = new();

    /// <summary>What was thrown, by the script or because of the page. Each is reported as a failure before the commit.</summary>
    public List<Exception> Errors { get; } = [];

    /// <summary>The first thing that went wrong. There may be requests and items all the same.</summary>
    public Failure? Failure { get; set; }

    public QueuedRequest? Again { get; init; }

    public TimeSpan Delay { get; init; }
}
