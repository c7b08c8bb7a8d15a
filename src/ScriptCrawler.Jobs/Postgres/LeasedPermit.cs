using System.Diagnostics;
using System.IO.Hashing;
using System.Text;
using ScriptCrawler.Crawling.Frontier;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>A permit that the database has granted. Its times are the database's; this machine's clock only measures how long it takes.</summary>
/// <param name="Lease">The worker's number for the permit, and for the request that came with it.</param>
internal sealed record LeasedPermit(string Host, DateTimeOffset StartedAt, long Lease, TimeSpan CrawlDelay, TimeSpan Throttle) : HostPermit(Host, StartedAt)
{
    private readonly long grantedAt = Stopwatch.GetTimestamp();

    public TimeSpan Age => Stopwatch.GetElapsedTime(grantedAt);

    /// <summary>A name may be too long for an index. Two hosts with one hash would only share their pace.</summary>
    public static long IdOf(string host) => (long)XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(host));

    /// <summary>What the permit has changed in the host's pace. The database merges that with what other permits have done meanwhile.</summary>
    public PermitRelease End(DownloadReport report, Politeness politeness)
    {
        var now = StartedAt + Age;
        var pace = new HostPace { CrawlDelay = CrawlDelay, Throttle = Throttle }.Started(StartedAt).Ended(this, report, now, politeness);
        return new PermitRelease(this, pace.QuietSince - now, report.Pause, report.CrawlDelay, pace.Throttle == Throttle ? null : pace.Throttle);
    }
}

/// <param name="QuietSince">From now, so never above zero.</param>
internal sealed record PermitRelease(LeasedPermit Permit, TimeSpan QuietSince, TimeSpan? Pause, TimeSpan? CrawlDelay, TimeSpan? Throttle);
