using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Threading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Downloading;

/// <param name="Suspect">The host, if it must be probed before the result stands.</param>
/// <param name="MaySendAgain">False for a POST that the server may have acted on.</param>
internal readonly record struct DownloadAttempt(DownloadResult Result, HostHealth? Suspect = null, bool MaySendAgain = true);

/// <summary>Every download goes through here, with one of the Concurrency slots and a permit for its host.</summary>
/// <param name="stopping">Ends the wait for a host that is down.</param>
internal sealed class PoliteDownloader(Downloader downloader, IFrontier frontier, OutageMonitor outages, CancellationToken stopping)
{
    private readonly ResizableSemaphore slots = new(1);
    private readonly KeyedLock hostLines = new();

    /// <summary>Gives up the downloads that began under it.</summary>
    public CancellationToken Cancellation { get; set; }

    public int FreeSlots => slots.Free;

    public void Configure(Settings settings)
    {
        slots.Resize(settings.Concurrency);
        // A host that was down when it was archived will not come back.
        outages.MaxOutage = settings.Mirror is null ? settings.MaxOutage : TimeSpan.Zero;
    }

    /// <summary>Null when cancelled.</summary>
    public async ValueTask<DownloadSlot?> TakeSlotAsync(CancellationToken cancellation) =>
        await slots.TakeAsync(cancellation) ? new DownloadSlot(slots, frontier) : null;

    /// <summary>One attempt at one hop, in a slot that has its host's permit. Release the slot, then call <see cref="ConcludeAsync"/>.</summary>
    public async Task<DownloadAttempt> AttemptAsync(QueuedRequest request, DownloadSlot slot)
    {
        var (host, isIdempotent) = (slot.Permit!.Host, request.Download.IsIdempotent());
        var health = outages.Find(host);
        if (health?.Refuse() is { } refusal)
        {
            return new(refusal);
        }
        if (!isIdempotent && health?.HoldsBack() == true)
        {
            return new(DownloadAgain.AfterOutage(request.Download, TimeSpan.Zero), health);
        }
        var (result, notes) = await SendAsync(request, slot);
        var needsProbe = outages.Record(host, request, notes, result);
        return new(result, needsProbe ? outages.Find(host) : null, MaySendAgain: isIdempotent || !notes.MayHaveActed);
    }

    /// <summary>The attempt's result; or, if its host turns out to be down, another try that costs no retry.</summary>
    public async ValueTask<DownloadResult> ConcludeAsync(QueuedRequest request, DownloadAttempt attempt)
    {
        if (attempt.Suspect is not { } host)
        {
            return attempt.Result;
        }
        DownloadResult? verdict;
        try
        {
            verdict = await host.CheckAsync(request.Download, page => ProbeAsync(host, request with { Download = page }));
        }
        catch (OperationCanceledException)
        {
            verdict = DownloadAgain.AfterOutage(request.Download, TimeSpan.Zero);
        }
        if (verdict is null || !attempt.MaySendAgain)
        {
            return attempt.Result;
        }
        (attempt.Result as DownloadResponse)?.Dispose();
        return verdict;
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
            DownloadAttempt attempt;
            await using (var slot = await TakeSlotForAsync(request.Url.HostKey, cancellation))
            {
                attempt = await AttemptAsync(request, slot);
            }
            switch (await ConcludeAsync(request, attempt))
            {
                case DownloadResponse response:
                    return (request, response);
                case DownloadAgain again when RedirectPolicy.IsRedirect(request, again) && !mayRedirect(request, again.Request.Target):
                    throw new PageException("redirected outside AllowDomains", $"it redirects to {again.Request.Target.Display}, outside AllowDomains");
                case DownloadAgain again:
                    await Task.Delay(again.Delay, outages.Time, again.IsForOutage ? stopping : cancellation);
                    request = RedirectPolicy.Continue(request, again);
                    break;
                case DownloadSkipped skipped:
                    throw new PageException(skipped.Reason, $"it was not fetched: {skipped.Reason}");
                case DownloadFailed failed:
                    ExceptionDispatchInfo.Throw(failed.Error);
                    break;
            }
        }
    }

    private async Task<(DownloadResult, DownloadNotes)> SendAsync(QueuedRequest request, DownloadSlot slot)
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
        return (result, notes);
    }

    private async Task ProbeAsync(HostHealth host, QueuedRequest probe)
    {
        await using var slot = await TakeSlotForAsync(probe.Url.HostKey, stopping);
        var (_, notes) = await SendAsync(probe, slot);
        Cancellation.ThrowIfCancellationRequested();
        if (host.Probed(hasFailed: notes.HostFault is not null) is { } pause && !(slot.Report.Pause > pause))
        {
            slot.Report = slot.Report with { Pause = pause };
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
            DownloadAgain again when RedirectPolicy.IsRedirect(request, again) => $"redirects to {again.Request.Target.Display}",
            _ => "queued again",
        };
        downloader.Log.LogDebug("{Method} {Url}: {What}", request.Download.Method, request.Url.Display, what);
    }
}
