using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>A request as the frontier keeps it: plain data, which names the script's code by key.</summary>
internal sealed record QueuedRequest(DownloadRequest Download, Fingerprint Fingerprint)
{
    /// <summary>The key of the callback, or of the feed, that gets the response.</summary>
    public string? Callback { get; init; }

    /// <summary>The key of the rule that took the link.</summary>
    public string? Rule { get; init; }

    public int Depth { get; init; }

    public int Priority { get; init; }

    /// <summary>What the script gave as state, as JSON.</summary>
    public string? State { get; init; }

    public RequestTraits Traits { get; init; }

    public WebUrl Url => Download.Target;

    /// <summary>A host's queue is ordered by this, highest first, and then by age.</summary>
    public long Rank => (2L * Priority) + (Has(RequestTraits.Continued) ? 1 : 0);

    /// <summary>Whether it is queued even if its fingerprint has been seen.</summary>
    public bool IgnoresSeen => Has(RequestTraits.Repeat);

    public static Fingerprint FingerprintOf(DownloadRequest download) =>
        Fingerprint.Of(download.Target, download.Method, download.Body?.Bytes);

    /// <summary>Whether it has any of the traits.</summary>
    public bool Has(RequestTraits traits) => (Traits & traits) != 0;

    /// <summary>Whether a response with this status goes to the script.</summary>
    public bool Accepts(int status) => status is >= 200 and < 300 || Download.AcceptStatus.Contains(status);

    /// <summary>What a request that is found on this one's page inherits.</summary>
    public RequestTraits TraitsForChild(WebUrl url) =>
        url.HostSpan.SequenceEqual(Url.HostSpan) ? Traits & RequestTraits.NamedHost : RequestTraits.None;
}

/// <summary>Jobs store these numbers.</summary>
[Flags]
internal enum RequestTraits
{
    None = 0,

    /// <summary>A start request, or a redirect of one.</summary>
    Start = 1,

    /// <summary>Queued even if its fingerprint has been seen.</summary>
    Repeat = 2,

    /// <summary>Its redirects are repeats too.</summary>
    RepeatRedirects = 4,

    /// <summary>A redirect or a retry: it has had its wait, and goes before others of its priority.</summary>
    Continued = 8,

    /// <summary>On the host of the start request it descends from. A resumed job may not have read that request yet.</summary>
    NamedHost = 16,

    /// <summary>The rules apply to its page.</summary>
    FollowsRules = 32,
}
