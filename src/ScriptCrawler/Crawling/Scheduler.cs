using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Pages;
using ScriptCrawler.Crawling.Reloading;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling;

/// <summary>Claims requests and sets them going, as fast as there is room for them, until none is left.</summary>
internal sealed class Scheduler(CrawlContext crawl, CurrentVersion versions, PoliteDownloader downloads, Committer committer)
{
    // Start requests are read ahead this far; and slowly further while all that is queued waits for a slow host.
    private const int StartsAhead = 1000;
    private const int StartsAheadWhenIdle = 100_000;
    private static readonly TimeSpan IdleReadInterval = TimeSpan.FromMilliseconds(100);

    private readonly ResizableSemaphore room = new(1);
    private readonly WorkCounter inFlight = new();
    private long lastRead;

    /// <summary>Downloaded pages that wait for the script take room too, so a slow pipeline slows the downloads.</summary>
    public void Resize(int concurrency)
    {
        downloads.Slots.Resize(concurrency);
        room.Resize((int)Math.Min(2L * concurrency, int.MaxValue));
    }

    /// <summary>Returns when the crawl is finished or stopping. Pages may still be in flight.</summary>
    public async Task ClaimAllAsync()
    {
        var stopping = crawl.Ending.Stopping;
        while (await crawl.Limits.ReservePageAsync() && await room.TakeAsync(stopping) && await NextClaimAsync(stopping) is { } claim)
        {
            inFlight.TryBegin();
            _ = Task.Run(() => WorkAsync(claim), CancellationToken.None);
        }
    }

    public Task DrainAsync() => inFlight.DrainAsync();

    /// <summary>Returns with a download slot held. No slot is held while it waits, or a callback's own fetch could starve.</summary>
    private async Task<Claim?> NextClaimAsync(CancellationToken stopping)
    {
        while (true)
        {
            var version = versions.Latest;
            if (version.Starts.HasMore && crawl.Frontier.Queued < StartsAhead)
            {
                await SeedAsync(version);
            }
            if (!await downloads.Slots.TakeAsync(stopping))
            {
                return null;
            }
            var roomForMore = Math.Min(Math.Min(downloads.Slots.Free, room.Free), crawl.Limits.UnreservedPages);
            if (await crawl.Frontier.TryClaimAsync(roomForMore) is { } claim)
            {
                await ReadUpToAsync(version, claim.Request);
                return claim;
            }
            downloads.Slots.Release();
            if (version.Starts.HasMore)
            {
                await ReadOnWhileIdleAsync(version, stopping);
            }
            else if (!await crawl.Frontier.IsFinishedAsync())
            {
                await crawl.Frontier.WaitForWorkAsync(stopping);
            }
            else if (!await IsReplacedInTimeAsync(version, stopping))
            {
                return null;
            }
        }
    }

    /// <summary>A reload may bring new start requests, or the callback of parked ones.</summary>
    private async Task<bool> IsReplacedInTimeAsync(SpiderVersion version, CancellationToken stopping)
    {
        var (replaced, wait) = (versions.Replaced, crawl.Options.WaitForReload);
        if (wait > TimeSpan.Zero && versions.Latest == version && crawl.Record.ParkedCount is > 0 and var parked)
        {
            crawl.Log.LogWarning("Only the {Count} kept requests are left. Waiting {Seconds} s for a save that brings their callback back.", parked, wait.TotalSeconds);
            await replaced.WaitAsync(wait, crawl.Options.Time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        await versions.Changing.TakeAsync(CancellationToken.None);
        var isReplaced = versions.Latest != version || replaced.IsCompleted;
        if (!isReplaced)
        {
            crawl.Ending.Stop(CrawlEnding.Finished);
        }
        versions.Changing.Release();
        return isReplaced;
    }

    private async Task ReadOnWhileIdleAsync(SpiderVersion version, CancellationToken stopping)
    {
        if (crawl.Frontier.Queued < StartsAhead)
        {
            return;
        }
        if (crawl.Frontier.Queued < StartsAheadWhenIdle && crawl.Options.Time.GetElapsedTime(lastRead) >= IdleReadInterval)
        {
            await SeedAsync(version);
            return;
        }
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        patience.CancelAfter(IdleReadInterval);
        await crawl.Frontier.WaitForWorkAsync(patience.Token);
    }

    /// <summary>A resumed job may claim a start request before this run has read it, and with it the lambda that it names.</summary>
    private async Task ReadUpToAsync(SpiderVersion version, QueuedRequest request)
    {
        while (version.Starts.HasMore && !crawl.Ending.Stopping.IsCancellationRequested
            && request.Callback?.StartsWith(StartRequests.LambdaPrefix, StringComparison.Ordinal) == true
            && Route.Find(version.Declared, request) is null)
        {
            await SeedAsync(version);
        }
    }

    private async Task SeedAsync(SpiderVersion version)
    {
        await crawl.Frontier.SeedAsync(await version.Starts.ReadBatchAsync());
        lastRead = crawl.Options.Time.GetTimestamp();
    }

    private async Task WorkAsync(Claim claim)
    {
        var work = new RequestProcessor(crawl, versions, downloads, committer, claim);
        try
        {
            await work.RunAsync();
        }
        catch (Exception error)
        {
            crawl.Ending.Fail(error);
        }
        finally
        {
            crawl.Limits.SettlePage(work.WasPage);
            room.Release();
            inFlight.End();
        }
    }
}
