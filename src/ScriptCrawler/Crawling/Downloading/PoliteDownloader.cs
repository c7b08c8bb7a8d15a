using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Threading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Downloading;

/// <summary>Every download goes through here, with one of the Concurrency slots and a permit for its host.</summary>
internal sealed class PoliteDownloader(Downloader downloader, IFrontier frontier, TimeProvider time)
{
    private readonly ResizableSemaphore slots = new(1);
    private readonly KeyedLock hostLines = new();

    /// <summary>Gives up the downloads that began under it.</summary>
    public CancellationToken Cancellation { get; set; }

    public int FreeSlots => slots.Free;

    public void Configure(Settings settings) => slots.Resize(settings.Concurrency);

    /// <summary>Null when cancelled.</summary>
    public async ValueTask<DownloadSlot?> TakeSlotAsync(CancellationToken cancellation) =>
        await slots.TakeAsync(cancellation) ? new DownloadSlot(slots, frontier) : null;

    /// <summary>One attempt at one hop, in a slot that has its host's permit.</summary>
    public async Task<DownloadResult> DownloadAsync(QueuedRequest request, DownloadSlot slot)
    {
        var notes = request.Download.Notes = new DownloadNotes();
        DownloadResult result;
        try
        {
            if (request.Has(RequestTraits.NamedHost))
            {
                downloader.NameHost(request.Url.Host);
            }
            result = await downloader.DownloadAsync(request.Download, Cancellation) ?? throw new InvalidOperationException("A middleware returned null");
            LogVerbosely(request, result);
        }
        catch (Exception error)
        {
            result = new DownloadFailed(error);
        }
        request.Download.Notes = null;
        slot.Report = DownloadReport.Of(request.Download, notes, result);
        return result;
    }

    /// <summary>
    /// A download that is not queued, through all its redirects and retries. It cannot deadlock: whoever holds a permit
    /// also holds a slot, and releases both without waiting for any callback to end.
    /// </summary>
    public async Task<(QueuedRequest LastHop, DownloadResponse Response)> FetchNowAsync(QueuedRequest request, Func<QueuedRequest, WebUrl, bool> mayRedirect)
    {
        var cancellation = Cancellation;
        while (true)
        {
            DownloadResult result;
            await using (var slot = await TakeSlotForAsync(request.Url.HostKey, cancellation))
            {
                result = await DownloadAsync(request, slot);
            }
            switch (result)
            {
                case DownloadResponse response:
                    return (request, response);
                case DownloadAgain again when !RedirectPolicy.IsRedirect(request, again.Request):
                    await Task.Delay(again.Delay, time, cancellation);
                    request = RedirectPolicy.Retry(request, again.Request);
                    break;
                case DownloadAgain again:
                    request = mayRedirect(request, again.Request.Target)
                        ? RedirectPolicy.Redirect(request, again.Request)
                        : throw new PageException("redirected outside AllowDomains", $"it redirects to {again.Request.Target.Display}, outside AllowDomains");
                    break;
                case DownloadSkipped skipped:
                    throw new PageException(skipped.Reason, $"it was not fetched: {skipped.Reason}");
                case DownloadFailed failed:
                    ExceptionDispatchInfo.Throw(failed.Error);
                    break;
            }
        }
    }

    /// <summary>Only the first in a host's line holds a slot while it waits, so a slow host cannot take them all.</summary>
    private Task<DownloadSlot> TakeSlotForAsync(string host, CancellationToken cancellation) => hostLines.RunAsync(
        host,
        async () =>
        {
            var slot = await TakeSlotAsync(cancellation) ?? throw new OperationCanceledException(cancellation);
            try
            {
                slot.Permit = await frontier.WaitForPermitAsync(host, cancellation);
                return slot;
            }
            catch
            {
                await slot.DisposeAsync();
                throw;
            }
        },
        cancellation);

    private void LogVerbosely(QueuedRequest request, DownloadResult result)
    {
        if (!downloader.Log.IsEnabled(LogLevel.Debug))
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
        downloader.Log.LogDebug("{Method} {Url}: {What}", request.Download.Method, request.Url.Display, what);
    }
}
