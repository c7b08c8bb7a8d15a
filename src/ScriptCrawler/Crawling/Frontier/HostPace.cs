using ScriptCrawler.Http;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling.Frontier;

/// <summary>The settings that say how hard one host may be pressed.</summary>
internal sealed record Politeness(int HostConcurrency = 2, TimeSpan Delay = default, bool AutoThrottle = false)
{
    public static Politeness Of(Settings settings) => new(settings.HostConcurrency, settings.Delay, settings.AutoThrottle);
}

/// <summary>The right to one download from a host. A store adds what it needs to release it.</summary>
internal record HostPermit(string Host, DateTimeOffset StartedAt);

/// <summary>What a download has shown about its host.</summary>
/// <param name="ReachedNetwork">False for a cached, mirrored or skipped page, which costs the host nothing.</param>
/// <param name="IsStrained">The host failed in a way that suggests overload.</param>
/// <param name="Pause">The wait that the host asked for with Retry-After.</param>
internal readonly record struct DownloadReport(
    bool ReachedNetwork, TimeSpan? Latency = null, bool IsStrained = false, TimeSpan? CrawlDelay = null, TimeSpan? Pause = null)
{
    /// <param name="result">Null when the download threw.</param>
    public static DownloadReport Of(DownloadRequest request, DownloadNotes notes, DownloadResult? result)
    {
        var isStrained = result is null or DownloadFailed or DownloadResponse { Status: 429 or >= 500 }
            || (result is DownloadAgain again && again.Request.Retries > request.Retries);
        return new(notes.ReachedNetwork, notes.Latency, isStrained, notes.CrawlDelay, notes.PauseHost);
    }
}

/// <summary>When a host may next be asked. It is a plain value, so that every store keeps the same rules.</summary>
/// <param name="LastStart">When the latest permit was granted.</param>
/// <param name="QuietSince">The moment that the gap to the next request is measured from.</param>
/// <param name="Throttle">The gap that AutoThrottle has arrived at.</param>
internal readonly record struct HostPace(
    DateTimeOffset LastStart, DateTimeOffset QuietSince, DateTimeOffset PausedUntil, TimeSpan CrawlDelay, TimeSpan Throttle)
{
    private static readonly TimeSpan LeastBackOff = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestThrottle = TimeSpan.FromSeconds(60);

    public TimeSpan Gap(Politeness politeness) => Max(Max(politeness.Delay, CrawlDelay), politeness.AutoThrottle ? Throttle : default);

    public DateTimeOffset NextStart(Politeness politeness) => Max(QuietSince + Gap(politeness), PausedUntil);

    public HostPace Started(DateTimeOffset now) => this with { LastStart = now, QuietSince = now };

    public HostPace Ended(HostPermit permit, DownloadReport report, DateTimeOffset now, Politeness politeness) => this with
    {
        // Counting from the end, if no later permit has been granted, keeps the gap whole at the server however long the connection took.
        QuietSince = permit.StartedAt < LastStart ? QuietSince
            : report.ReachedNetwork ? now
            : Unspent(permit, report, politeness),
        PausedUntil = report.Pause is { } pause ? Max(PausedUntil, now + pause) : PausedUntil,
        CrawlDelay = report.CrawlDelay ?? CrawlDelay,
        Throttle = politeness.AutoThrottle && report.ReachedNetwork ? Throttled(report) : Throttle,
    };

    private static T Max<T>(T a, T b)
        where T : IComparable<T> => a.CompareTo(b) >= 0 ? a : b;

    /// <summary>An unused permit costs no delay, unless a longer Crawl-delay arrived after it was granted.</summary>
    private DateTimeOffset Unspent(HostPermit permit, DownloadReport report, Politeness politeness) =>
        report.CrawlDelay > CrawlDelay ? QuietSince : permit.StartedAt - Gap(politeness);

    private TimeSpan Throttled(DownloadReport report)
    {
        var next = report.IsStrained ? Max(Throttle * 2, LeastBackOff)
            : report.Latency is { } latency ? Max(latency, (Throttle + latency) / 2)
            : Throttle;
        return next < LongestThrottle ? next : LongestThrottle;
    }
}
