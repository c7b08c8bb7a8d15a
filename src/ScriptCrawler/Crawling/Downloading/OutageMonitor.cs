using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Downloading;

/// <summary>Keeps a <see cref="HostHealth"/> for each host that has answered, and says when one goes down, returns or is given up.</summary>
internal sealed class OutageMonitor(ProblemLog problems, RunCounters counters, TimeProvider time)
{
    private readonly ConcurrentDictionary<string, HostHealth> hosts = new(StringComparer.Ordinal);

    /// <summary>Zero waits for no host.</summary>
    public TimeSpan MaxOutage { get; set; }

    public TimeProvider Time => time;

    /// <summary>Null for a host that has never answered, whose requests fail as soon as their retries are spent.</summary>
    public HostHealth? Find(string host) => MaxOutage > TimeSpan.Zero ? hosts.GetValueOrDefault(host) : null;

    /// <summary>Takes note of an attempt.</summary>
    /// <returns>Whether it failed in a way that calls for a probe of its host.</returns>
    public bool Record(string host, QueuedRequest request, DownloadNotes notes, DownloadResult result)
    {
        if (notes.HostFault is not { } cause)
        {
            if (notes.Latency is not null && result is not DownloadFailed)
            {
                // A redirect may set a cookie, and a file may be large, so neither is asked for again.
                var isHarmless = result is DownloadResponse { Status: < 300 } && request.Download is { Method: "GET", SaveToFile: false };
                HealthOf(host, request).Answered(isHarmless ? request.Download : null);
            }
            return false;
        }
        // A link from its own page shows that the host has answered an earlier run of the job, or another worker.
        if (request.Download.Referrer is { } page && page.HostKey == host && !hosts.ContainsKey(host))
        {
            HealthOf(host, request).Answered(new DownloadRequest(page));
        }
        return Find(host)?.Failed(cause, isLastTry: result is not DownloadAgain, wasRetried: request.Download.Retries > 0) == true;
    }

    public void ReportDown(string host, string cause)
    {
        var outage = new Counters();
        outage.Add(Counters.Outages, host);
        counters.Add(outage);
        problems.Log(LogLevel.Warning, "outage", $"{host} has stopped answering ({cause}). Its requests are paused until it is back, for up to {RequestedWait.Describe(MaxOutage)} (MaxOutage).");
    }

    public void ReportBack(string host, TimeSpan after) =>
        problems.Log(LogLevel.Information, "outage over", $"{host} is back after {RequestedWait.Describe(TimeSpan.FromSeconds(Math.Ceiling(after.TotalSeconds)))}.");

    public void ReportGivenUp(string host) =>
        problems.Log(LogLevel.Error, "outage too long", $"{host} is still down after {RequestedWait.Describe(MaxOutage)} (MaxOutage). Its requests are given up.");

    private HostHealth HealthOf(string host, QueuedRequest request) => hosts.TryGetValue(host, out var known)
        ? known
        : hosts.GetOrAdd(host, new HostHealth(host, new DownloadRequest(WebUrl.Parse("/robots.txt", request.Url)!), this));
}
