using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Hosting.Caching;

/// <summary>Keeps real fetches, made one at a time, to Delay, Crawl-delay, Retry-After and AutoThrottle, from one run to the next.</summary>
internal sealed class Pacer
{
    private readonly Dictionary<string, HostPace> hosts = [];
    private readonly MonotonicClock clock = new(TimeProvider.System);

    public async Task<DownloadResult> FetchAsync(DownloadRequest request, DownloadStep next, Settings settings, CancellationToken cancellation)
    {
        var (host, notes) = (request.Target.HostKey, request.Notes ??= new DownloadNotes());
        var politeness = Politeness.Of(settings);
        var pace = hosts.GetValueOrDefault(host) with { CrawlDelay = notes.CrawlDelay ?? default };
        while (pace.NextStart(politeness) - clock.Now is { Ticks: > 0 } wait)
        {
            await Task.Delay(wait + TimeSpan.FromMilliseconds(1), cancellation);
        }
        var permit = new HostPermit(host, clock.Now);
        DownloadResult? result = null;
        try
        {
            return result = await next(request, cancellation);
        }
        finally
        {
            var report = DownloadReport.Of(request, notes, result) with
            {
                Pause = result is DownloadResponse response ? RequestedWait.PauseAfter(response, TimeProvider.System) : null,
            };
            hosts[host] = pace.Started(permit.StartedAt).Ended(permit, report, clock.Now, politeness);
        }
    }
}
