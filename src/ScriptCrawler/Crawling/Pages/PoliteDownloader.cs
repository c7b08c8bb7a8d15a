using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Threading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Every download goes through here: it holds one of the Concurrency slots and a permit for its host, and no longer than it must.</summary>
internal sealed class PoliteDownloader(CrawlContext crawl, Downloader downloader)
{
    private readonly Dictionary<string, HostLine> lines = [];

    public ResizableSemaphore Slots { get; } = new(1);

    /// <summary>One attempt. The caller holds a slot and the permit; both are given back here.</summary>
    public async Task<DownloadResult> DownloadAsync(QueuedRequest request, HostPermit permit)
    {
        var notes = request.Download.Notes = new DownloadNotes();
        DownloadResult? result = null;
        try
        {
            if (request.Has(RequestTraits.NamedHost))
            {
                downloader.NameHost(request.Url.Host);
            }
            result = await downloader.DownloadAsync(request.Download, crawl.Ending.Abandoning);
            LogVerbosely(request, result);
            return result;
        }
        finally
        {
            request.Download.Notes = null;
            var isStrained = result is null or DownloadResponse { Status: 429 or >= 500 }
                || (result is DownloadAgain again && again.Request.Retries > request.Download.Retries);
            await GiveBackAsync(permit, new DownloadReport(notes.ReachedNetwork, notes.Latency, isStrained, notes.CrawlDelay, notes.PauseHost));
        }
    }

    /// <summary>Gives back a slot and a permit.</summary>
    public async Task GiveBackAsync(HostPermit permit, DownloadReport report = default)
    {
        try
        {
            await crawl.Frontier.ReleaseAsync(permit, report);
        }
        finally
        {
            Slots.Release();
        }
    }

    /// <summary>
    /// A download that is not queued, through all its redirects and retries. It cannot deadlock: whoever holds a permit
    /// also holds a slot, and gives both back without waiting for any callback to end.
    /// </summary>
    public async Task<(QueuedRequest LastHop, DownloadResponse Response)> FetchNowAsync(QueuedRequest request, Func<QueuedRequest, WebUrl, bool> mayRedirect)
    {
        while (true)
        {
            switch (await DownloadAsync(request, await TakeSlotAndPermitAsync(request.Url.HostKey)))
            {
                case DownloadResponse response:
                    return (request, response);
                case DownloadAgain again when !RedirectPolicy.IsRedirect(request, again.Request):
                    await Task.Delay(again.Delay, crawl.Options.Time, crawl.Ending.Abandoning);
                    request = RedirectPolicy.Retry(request, again.Request);
                    break;
                case DownloadAgain again:
                    request = mayRedirect(request, again.Request.Target)
                        ? RedirectPolicy.Redirect(request, again.Request)
                        : throw new PageException("redirected outside AllowDomains", $"it redirects to {again.Request.Target.Display}, outside AllowDomains");
                    break;
                case DownloadSkipped skipped:
                    throw new PageException(skipped.Reason, $"it was not fetched: {skipped.Reason}");
            }
        }
    }

    /// <summary>Only the first in a host's line holds a slot while it waits, so a slow host cannot take them all.</summary>
    private async Task<HostPermit> TakeSlotAndPermitAsync(string host)
    {
        var cancellation = crawl.Ending.Abandoning;
        var line = Join(host);
        var isFirst = await line.Front.TakeAsync(cancellation);
        var hasSlot = isFirst && await Slots.TakeAsync(cancellation);
        try
        {
            cancellation.ThrowIfCancellationRequested();
            return await crawl.Frontier.WaitForPermitAsync(host, cancellation);
        }
        catch when (hasSlot)
        {
            Slots.Release();
            throw;
        }
        finally
        {
            Leave(host, line, isFirst);
        }
    }

    private HostLine Join(string host)
    {
        lock (lines)
        {
            var line = lines.TryGetValue(host, out var known) ? known : lines[host] = new HostLine();
            line.Length++;
            return line;
        }
    }

    private void Leave(string host, HostLine line, bool wasFirst)
    {
        lock (lines)
        {
            if (--line.Length == 0)
            {
                lines.Remove(host);
            }
        }
        if (wasFirst)
        {
            line.Front.Release();
        }
    }

    private void LogVerbosely(QueuedRequest request, DownloadResult result)
    {
        if (!crawl.Log.IsEnabled(LogLevel.Debug))
        {
            return;
        }
        var what = result switch
        {
            DownloadResponse response => $"{response.Status}, {response.Length} bytes",
            DownloadSkipped skipped => $"skipped: {skipped.Reason}",
            DownloadAgain again when RedirectPolicy.IsRedirect(request, again.Request) => $"redirects to {again.Request.Target.Display}",
            _ => "queued again",
        };
        crawl.Log.LogDebug("{Method} {Url}: {What}", request.Download.Method, request.Url.Display, what);
    }

    private sealed class HostLine
    {
        public ResizableSemaphore Front { get; } = new(1);

        public int Length { get; set; }
    }
}
