using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Pages;
using ScriptCrawler.Crawling.Reloading;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling;

/// <summary>Claims requests and sets them going, as fast as there is room for them, until none is left.</summary>
internal sealed class Scheduler(CrawlSession session, CrawlOptions options, CurrentVersion versions, RequestProcessor processor, Reloader reloader)
{
    // Start requests are read ahead this far; and slowly further while all that is queued waits for a slow host.
    private const int StartsAhead = 1000;
    private const int StartsAheadWhenIdle = 100_000;
    private static readonly TimeSpan IdleReadInterval = TimeSpan.FromMilliseconds(100);

    private readonly IFrontier frontier = options.Frontier;
    private readonly CancellationToken stopping = session.Ending.Stopping;
    private readonly ResizableSemaphore room = new(1);
    private readonly WorkCounter inFlight = new();
    private long lastRead;

    /// <summary>Downloaded pages that wait for the script take room too, so a slow pipeline slows the downloads.</summary>
    public void Resize(int concurrency) => room.Resize((int)Math.Min(2L * concurrency, int.MaxValue));

    /// <summary>Returns when the crawl is finished or stopping. Pages may still be in flight.</summary>
    public async Task RunAsync()
    {
        while (await session.Limits.ReservePageAsync() && await room.TakeAsync(stopping) && await NextClaimAsync() is var (claim, slot))
        {
            inFlight.TryBegin();
            _ = Task.Run(() => ProcessAsync(claim, slot), CancellationToken.None);
        }
    }

    public Task DrainAsync() => inFlight.DrainAsync();

    /// <summary>No slot is held while this waits, or a callback's own fetch could starve.</summary>
    private async Task<(Claim, DownloadSlot)?> NextClaimAsync()
    {
        while (true)
        {
            var version = versions.Latest;
            if (version.Starts.HasMore && frontier.Queued < StartsAhead)
            {
                await SeedAsync(version);
            }
            if (await session.Downloads.TakeSlotAsync(stopping) is not { } slot)
            {
                return null;
            }
            var roomForMore = Math.Min(Math.Min(session.Downloads.FreeSlots, room.Free), session.Limits.UnreservedPages);
            if (await frontier.TryClaimAsync(roomForMore) is { } claim)
            {
                slot.Permit = claim.Permit;
                await ReadUpToAsync(version, claim.Request);
                return (claim, slot);
            }
            await slot.DisposeAsync();
            if (version.Starts.HasMore)
            {
                await ReadOnWhileIdleAsync(version);
            }
            else if (!await frontier.IsFinishedAsync())
            {
                await frontier.WaitForWorkAsync(stopping);
            }
            else if (await reloader.TryFinishAsync(version))
            {
                return null;
            }
        }
    }

    private async Task ReadOnWhileIdleAsync(SpiderVersion version)
    {
        if (frontier.Queued < StartsAhead)
        {
            return;
        }
        if (frontier.Queued < StartsAheadWhenIdle && options.Time.GetElapsedTime(lastRead) >= IdleReadInterval)
        {
            await SeedAsync(version);
            return;
        }
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        patience.CancelAfter(IdleReadInterval);
        await frontier.WaitForWorkAsync(patience.Token);
    }

    /// <summary>A resumed job may claim a start request before this run has read it, and with it the lambda that it names.</summary>
    private async Task ReadUpToAsync(SpiderVersion version, QueuedRequest request)
    {
        while (version.Starts.HasMore && !stopping.IsCancellationRequested
            && request.Callback?.StartsWith(StartRequests.LambdaPrefix, StringComparison.Ordinal) == true
            && Route.Find(version.Declared, request) is null)
        {
            await SeedAsync(version);
        }
    }

    private async Task SeedAsync(SpiderVersion version)
    {
        await frontier.SeedAsync(await version.Starts.ReadBatchAsync());
        lastRead = options.Time.GetTimestamp();
    }

    private async Task ProcessAsync(Claim claim, DownloadSlot slot)
    {
        var wasPage = false;
        await session.Ending.GuardAsync(async () => wasPage = await processor.RunAsync(claim, slot));
        session.Limits.SettlePage(wasPage);
        room.Release();
        inFlight.End();
    }
}
