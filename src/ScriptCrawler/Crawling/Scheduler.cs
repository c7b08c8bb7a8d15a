using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Pages;
using ScriptCrawler.Crawling.Reloading;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling;

/// <summary>Claims requests and sets them going, as fast as there is room for them, until none is left.</summary>
internal sealed class Scheduler(CrawlSession session, CrawlOptions options, CurrentVersion versions, RequestProcessor processor, Committer committer, Reloader reloader)
{
    // While all that is queued waits for a slow host, start requests are slowly read this far ahead.
    private const int MostStartsAhead = 100_000;

    // A crawl by levels takes this many start requests through all depths before it reads on, since they may be endless.
    private const int StartsInOneWave = 10_000;

    private readonly IFrontier frontier = options.Frontier;
    private readonly CancellationToken draining = session.Ending[StopLevel.Draining];
    private readonly ResizableSemaphore room = new(1);
    private readonly WorkCounter inFlight = new();
    private long lastRead;

    /// <summary>
    /// Downloaded pages that wait for the script take room too, so a slow pipeline slows the downloads. With a Concurrency
    /// of 1, each page is committed before the next is claimed, which makes the order the same on every run.
    /// </summary>
    public void Resize(int concurrency) => room.Resize(concurrency == 1 ? 1 : (int)Math.Min(2L * concurrency, int.MaxValue));

    /// <summary>Returns when the crawl is finished or stopping. Pages may still be in flight.</summary>
    public async Task RunAsync()
    {
        while (await session.Limits.ReservePageAsync() && await room.TakeAsync(draining) && await NextClaimAsync() is var (claim, slot))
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
            if (version.Starts.HasMore && (WantsStarts(version) || !version.Starts.HasBegun))
            {
                await SeedAsync(version, isPatient: false);
            }
            var hasMoreStarts = version.Starts.HasMore;
            if (!hasMoreStarts)
            {
                frontier.EndOfStarts();
            }
            if (await session.Downloads.TakeSlotAsync(draining) is not { } slot)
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
            if (hasMoreStarts)
            {
                await ReadOnWhileIdleAsync(version);
            }
            else if (!await frontier.IsFinishedAsync())
            {
                await frontier.WaitForWorkAsync(draining);
            }
            else if (await reloader.TryFinishAsync(version))
            {
                return null;
            }
        }
    }

    private bool WantsStarts(SpiderVersion version) =>
        version.Spider.Settings.GoesByLevels ? version.Starts.Count < Math.Max(StartsInOneWave, frontier.StartsAhead) : frontier.Queued < frontier.StartsAhead;

    private async Task ReadOnWhileIdleAsync(SpiderVersion version)
    {
        if (!version.Starts.IsReading && WantsStarts(version))
        {
            return;
        }
        var goesByLevels = version.Spider.Settings.GoesByLevels;
        if (goesByLevels && !WantsStarts(version) && await frontier.IsFinishedAsync())
        {
            version.Starts.Count = 0;
            return;
        }
        if (!goesByLevels && frontier.Queued < MostStartsAhead && options.Time.GetElapsedTime(lastRead) >= StartReader.BatchTime)
        {
            await SeedAsync(version, isPatient: false);
            return;
        }
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(draining);
        patience.CancelAfter(StartReader.BatchTime);
        await frontier.WaitForWorkAsync(patience.Token);
    }

    /// <summary>A resumed job may claim a start request before this run has read it, and with it the lambda that it names.</summary>
    private async Task ReadUpToAsync(SpiderVersion version, QueuedRequest request)
    {
        while (version.Starts.HasMore && !draining.IsCancellationRequested
            && request.Callback?.StartsWith(StartRequests.LambdaPrefix, StringComparison.Ordinal) == true
            && Route.Find(version.Declared, request) is null)
        {
            await SeedAsync(version, isPatient: true);
        }
    }

    private async Task SeedAsync(SpiderVersion version, bool isPatient)
    {
        if (await version.Starts.ReadBatchAsync(isPatient) is [_, ..] starts)
        {
            await committer.SeedAsync(version.Starts, starts, version.Spider.NotesLinks);
        }
        lastRead = options.Time.GetTimestamp();
    }

    private async Task ProcessAsync(Claim claim, DownloadSlot slot)
    {
        var wasPage = false;
        try
        {
            wasPage = await processor.RunAsync(claim, slot);
        }
        catch (Exception error)
        {
            session.Ending.Fail(error);
        }
        session.Limits.SettlePage(wasPage);
        room.Release();
        inFlight.End();
    }
}
