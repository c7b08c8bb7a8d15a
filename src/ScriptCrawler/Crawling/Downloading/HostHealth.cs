using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Downloading;

/// <summary>
/// Whether a host is up. Failures alone do not tell an outage from some broken pages, so a probe asks again for a page
/// that the host has given before. Thread-safe.
/// </summary>
/// <param name="goodPage">What the probe asks for until the host has given a better page.</param>
internal sealed class HostHealth(string host, DownloadRequest goodPage, OutageMonitor monitor)
{
    private const int FailuresBeforeProbe = 3;
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    // Less than the shortest wait before a retry.
    private static readonly TimeSpan JustNow = TimeSpan.FromMilliseconds(150);

    private readonly Lock gate = new();
    private DownloadRequest goodPage = goodPage;
    private Task probe = Task.CompletedTask;
    private string cause = "";
    private long failures;
    private long failuresAtNextProbe = FailuresBeforeProbe;
    private long answeredAt;
    private long? downSince;
    private long probedAt;
    private TimeSpan pause;
    private TimeSpan nextTrial;
    private bool isGivenUp;

    private TimeSpan PauseLeft => pause - monitor.Time.GetElapsedTime(probedAt);

    /// <summary>The failure of a request that is not even sent. After each pause one is let through, in case the host is back.</summary>
    public DownloadFailed? Refuse()
    {
        lock (gate)
        {
            if (isGivenUp && PauseLeft <= TimeSpan.Zero)
            {
                probedAt = monitor.Time.GetTimestamp();
                return null;
            }
            return isGivenUp ? GivenUp() : null;
        }
    }

    /// <summary>Whether a request that cannot be sent twice had better wait. Now and then one goes, in case only the probe's page is broken.</summary>
    public bool HoldsBack()
    {
        lock (gate)
        {
            if (downSince is { } since && monitor.Time.GetElapsedTime(since) >= nextTrial)
            {
                nextTrial *= 2;
                return false;
            }
            return (downSince is not null && !isGivenUp) || !probe.IsCompleted;
        }
    }

    public void Answered(DownloadRequest? page)
    {
        lock (gate)
        {
            (goodPage, failures, failuresAtNextProbe) = (page ?? goodPage, 0, FailuresBeforeProbe);
            SetUp();
        }
    }

    /// <returns>Whether to probe.</returns>
    public bool Failed(string why, bool isLastTry, bool wasRetried)
    {
        lock (gate)
        {
            cause = why;
            // A page that failed before its host's last answer, and fails again, is itself to blame.
            var isToBlame = wasRetried && monitor.Time.GetElapsedTime(answeredAt) < JustNow;
            return ++failures >= failuresAtNextProbe || (isLastTry && !isToBlame) || downSince is not null || !probe.IsCompleted;
        }
    }

    /// <summary>Probes the host, unless that is under way or has just been done.</summary>
    /// <param name="send">Sends the probe, and calls <see cref="Probed"/> before it releases its permit.</param>
    /// <returns>What takes the place of the request's failure: another try at no cost, or the end of the wait. Null if the host is up.</returns>
    public async Task<DownloadResult?> CheckAsync(DownloadRequest request, Func<DownloadRequest, Task> send)
    {
        bool wasDown;
        lock (gate)
        {
            wasDown = downSince is not null;
            if (probe.IsCompleted && !isGivenUp && !(wasDown && PauseLeft > TimeSpan.Zero))
            {
                var again = goodPage.Copy();
                (again.Render, again.Retries, again.Headers["Cache-Control"]) = (false, int.MaxValue, "no-cache");
                probe = Task.Run(() => send(again));
            }
        }
        await probe;
        lock (gate)
        {
            // The wait outlasts the host's pause, so that other pages get the next try: this one may be broken.
            return isGivenUp ? GivenUp()
                : downSince is not null ? DownloadAgain.AfterOutage(request, PauseLeft + FirstPause)
                : wasDown ? DownloadAgain.AfterOutage(request, TimeSpan.Zero)
                : null;
        }
    }

    /// <returns>How long the host is to be left alone.</returns>
    public TimeSpan? Probed(bool hasFailed)
    {
        lock (gate)
        {
            probedAt = monitor.Time.GetTimestamp();
            if (!hasFailed)
            {
                // A long run of broken pages is probed ever more rarely.
                failuresAtNextProbe = 2 * Math.Max(failures, FailuresBeforeProbe);
                SetUp();
                return null;
            }
            if (downSince is null)
            {
                (downSince, pause, nextTrial) = (probedAt, FirstPause / 2, LongestPause);
                monitor.ReportDown(host, cause);
            }
            var left = monitor.MaxOutage - monitor.Time.GetElapsedTime(downSince.Value);
            if (left > TimeSpan.Zero)
            {
                return pause = new[] { pause * 2, LongestPause, left }.Min();
            }
            (isGivenUp, pause) = (true, LongestPause);
            monitor.ReportGivenUp(host);
            return null;
        }
    }

    private void SetUp()
    {
        if (downSince is { } since)
        {
            monitor.ReportBack(host, monitor.Time.GetElapsedTime(since));
        }
        (answeredAt, downSince, isGivenUp) = (monitor.Time.GetTimestamp(), null, false);
    }

    private DownloadFailed GivenUp() => new(new PageException(
        CrawlStats.HostDown, $"{host} has been down for longer than MaxOutage ({cause}). Run again when it is back, or raise MaxOutage."));
}
