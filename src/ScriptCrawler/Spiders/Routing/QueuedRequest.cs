using ScriptCrawler.Http;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>A request as the frontier keeps it: plain data, which names the script's code by key.</summary>
/// <param name="Fingerprint">That of the first hop. It stays the same through redirects.</param>
internal sealed record QueuedRequest(DownloadRequest Download, Fingerprint Fingerprint)
{
    /// <summary>A rank's bits from this one up are its tier. Jobs store ranks, and their SQL has this number too.</summary>
    public const int TierShift = 36;

    /// <summary>The key of the callback, or of the feed, that gets the response.</summary>
    public string? Callback { get; init; }

    /// <summary>The key of the rule that took the link, or of the sitemap that listed the page.</summary>
    public string? Rule { get; init; }

    public int Depth { get; init; }

    /// <summary>The depth, in a crawl that finishes each depth before it begins the next; otherwise 0.</summary>
    public int Level { get; init; }

    public int Priority { get; init; }

    /// <summary>What the script gave as state, as JSON.</summary>
    public string? State { get; init; }

    public RequestTraits Traits { get; init; }

    /// <summary>Tells a repeat from other requests for its page, for KeepOrder.</summary>
    public long? RepeatKey { get; init; }

    public WebUrl Url => Download.Target;

    /// <summary>A host's queue is ordered by this, highest first, and then by age. No request is claimed while one of a higher tier is open.</summary>
    public long Rank =>
        ((Has(RequestTraits.Exclusive) ? 1L : -Level) << TierShift)
        + (Has(RequestTraits.Redirected) ? 1L << (TierShift - 2) : 0)
        + (2L * Priority)
        + (Has(RequestTraits.Continued) ? 1 : 0);

    /// <summary>Whether it is queued even if its fingerprint has been seen.</summary>
    public bool IgnoresSeen => Has(RequestTraits.Repeat);

    /// <summary>Stands for this page going to this callback, which happens once however many links and redirects lead there.</summary>
    public Fingerprint DeliveryKey => Fingerprint.For(Callback);

    /// <summary>Whether it reaches its callback even if another request has brought the same page there.</summary>
    public bool IsAlwaysDelivered => State is not null || Has(RequestTraits.Start | RequestTraits.Repeat | RequestTraits.RepeatRedirects);

    /// <summary>
    /// Whether it reserves its <see cref="DeliveryKey"/> when it is queued. In a crawl by levels it does so only when its page
    /// arrives, so that a redirect from a lower depth gets there first.
    /// </summary>
    public bool ReservesWhenQueued => Level == 0;

    /// <summary>What KeepOrder knows its page by.</summary>
    public long OrderKey => RepeatKey ?? (long)DeliveryKey.Low;

    public static Fingerprint FingerprintOf(DownloadRequest download, Settings settings) =>
        FingerprintOf(download.Target, settings, download.Method, download.Body?.Bytes);

    public static Fingerprint FingerprintOf(WebUrl url, Settings settings, string method = "GET", ReadOnlySpan<byte> body = default) =>
        Fingerprint.Of(IgnoredParameters.Remove(url, settings.IgnoreParameters), method, body) is var fingerprint && url.Route is { } route
            ? fingerprint.Salted(route)
            : fingerprint;

    /// <summary>The lowest rank in a rank's tier.</summary>
    public static long TierOf(long rank) => ((rank + (1L << (TierShift - 1))) >> TierShift << TierShift) - (1L << (TierShift - 1));

    /// <summary>Whether it has any of the traits.</summary>
    public bool Has(RequestTraits traits) => (Traits & traits) != 0;

    /// <summary>Whether a response with this status goes to the script.</summary>
    public bool Accepts(int status) => status is >= 200 and < 300 || Download.AcceptStatus.Contains(status);

    /// <summary>What a request that is found on this one's page inherits.</summary>
    public RequestTraits TraitsForChild(WebUrl url) =>
        url.HostSpan.SequenceEqual(Url.HostSpan) ? Traits & RequestTraits.NamedHost : RequestTraits.None;
}
