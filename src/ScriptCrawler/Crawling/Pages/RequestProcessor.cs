using System.Diagnostics;
using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Reloading;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Takes a claimed request from its download to its commit.</summary>
internal sealed class RequestProcessor(CrawlSession session, IFrontier frontier, CurrentVersion versions, Committer committer, CrawlTelemetry telemetry)
{
    /// <param name="slot">Has the claim's permit. It is released before any callback runs.</param>
    /// <returns>Whether it counts towards MaxPages.</returns>
    public async Task<bool> RunAsync(Claim claim, DownloadSlot slot)
    {
        var request = claim.Request;
        using var span = telemetry.StartPage(request);
        DownloadAttempt? attempt;
        await using (slot)
        {
            var startedAt = Stopwatch.GetTimestamp();
            attempt = Route.Find(versions.Latest.Declared, request) is null ? null
                : versions.Unclaimed.TryRemove(request.Fingerprint, out var kept) ? new(kept)
                : await session.Downloads.AttemptAsync(request, slot);
            if (attempt is { Result: not DownloadSkipped })
            {
                telemetry.Downloaded(startedAt);
            }
            if (attempt?.Result is DownloadAgain redirect && RedirectPolicy.IsRedirect(request, redirect))
            {
                // The host's permit is held until the next hop is queued, so that no other request takes its place.
                await committer.CommitAsync(claim, await RedirectAsync(claim, redirect, versions.Latest.Spider));
                return false;
            }
        }
        if (attempt is null)
        {
            await ParkAsync(claim);
            return false;
        }
        var result = await session.Downloads.ConcludeAsync(request, attempt.Value);
        using var response = result as DownloadResponse;
        var version = await versions.EnterAsync();
        try
        {
            if (response is not null)
            {
                return await DeliverAsync(version, claim, response);
            }
            await committer.CommitAsync(claim, result switch
            {
                DownloadAgain retry => Continue(request, retry, version.Spider.Settings, isHostPaused: retry.IsForOutage || slot.Report.Pause is not null),
                DownloadSkipped skipped => Skip(request, skipped.Reason, $"was not fetched: {skipped.Reason}"),
                _ => await session.ProcessorFor(version).FailAsync(request, ((DownloadFailed)result).Error),
            });
            return false;
        }
        finally
        {
            version.Pages.End();
        }
    }

    private static PageOutcome Continue(QueuedRequest request, DownloadAgain again, Settings settings, bool isHostPaused = false)
    {
        var next = RedirectPolicy.Continue(request, again);
        // With one request at a time, a request ends before the next begins. Other hosts need not wait for a paused one, though.
        if (settings.Concurrency == 1 && (!isHostPaused || next.Has(RequestTraits.Redirected)))
        {
            next = next with { Traits = next.Traits | RequestTraits.Exclusive };
        }
        var outcome = new PageOutcome(OutcomeKind.Again) { Again = next, Delay = again.Delay };
        outcome.Counts.Add(Counters.Retries, again.Request.Retries > request.Download.Retries ? 1 : 0);
        return outcome;
    }

    private static PageOutcome Duplicate(QueuedRequest request, QueuedRequest destination, Spider spider)
    {
        var outcome = new PageOutcome();
        outcome.Counts.AddDuplicates(1);
        if (spider.NotesLinks)
        {
            new LinkOrder(request, destination).WriteRedirect(outcome);
        }
        return outcome;
    }

    private async Task<PageOutcome> RedirectAsync(Claim claim, DownloadAgain redirect, Spider spider)
    {
        var request = claim.Request;
        if (!CrawlScope.AllowsRedirect(spider, request, redirect.Request.Target))
        {
            return Skip(request, SkipReason.Offsite, $"redirects to {redirect.Request.Target.Display}, which is outside AllowDomains");
        }
        var outcome = Continue(request, redirect, spider.Settings);
        // A page that has moved for good is the same as its new URL, and need not be fetched to see that it is a duplicate.
        if (RedirectPolicy.Destination(outcome.Again!, spider.Settings) is { IsAlwaysDelivered: false } destination
            && !destination.Has(RequestTraits.RedirectedTemporarily)
            && destination.Fingerprint != request.Fingerprint
            && !await frontier.TryReserveAsync(claim, destination, onlyAsks: true))
        {
            outcome = Duplicate(request, destination, spider);
        }
        outcome.Counts.Add(Counters.Redirects);
        return outcome;
    }

    private async Task<bool> DeliverAsync(SpiderVersion version, Claim claim, DownloadResponse response)
    {
        var route = Route.Find(version.Declared, claim.Request)?.For(version.Declared, claim.Request, response);
        if (route is null && response.BodyFile is null)
        {
            // A reload has removed the callback. The request is parked when it is next claimed.
            versions.Unclaimed[claim.Request.Fingerprint] = response;
        }
        if (route is null || session.Limits.AreItemsSpent)
        {
            await committer.CommitAsync(claim, new PageOutcome(OutcomeKind.Abandoned));
            return false;
        }
        var (request, destination) = (claim.Request, RedirectPolicy.Destination(claim.Request, version.Spider.Settings));
        session.Counters.Bodies.Add(request.Download, response);
        var hasReserved = request.ReservesWhenQueued && destination.Fingerprint == request.Fingerprint;
        if (request.Accepts(response.Status) && !hasReserved && !await frontier.TryReserveAsync(claim, destination) && !request.IsAlwaysDelivered)
        {
            await committer.CommitAsync(claim, Duplicate(request, destination, version.Spider));
            return false;
        }
        await foreach (var outcome in session.ProcessorFor(version).ProcessAsync(request, response, route.Value))
        {
            if (!await committer.CommitAsync(claim, outcome))
            {
                break;
            }
        }
        return route.Value.Feed is null;
    }

    private PageOutcome Skip(QueuedRequest request, string reason, string explanation)
    {
        if (request.Has(RequestTraits.Start))
        {
            session.Problems.ReportSkippedStart(request, reason, explanation);
        }
        var outcome = new PageOutcome();
        outcome.Counts.Add(Counters.Skipped, reason);
        return outcome;
    }

    /// <summary>A reload waits for this. Otherwise it could bring the callback back just before the commit, and leave the request parked.</summary>
    private async Task ParkAsync(Claim claim)
    {
        using var held = await versions.Changing.EnterAsync(CancellationToken.None);
        var (request, outcome) = (claim.Request, new PageOutcome(OutcomeKind.Abandoned));
        if (Route.Find(versions.Latest.Declared, request) is null)
        {
            outcome.Kind = OutcomeKind.Parked;
            outcome.Counts.Add(Counters.Parked, request.Callback!);
            session.Problems.ReportParked(request);
        }
        await committer.CommitAsync(claim, outcome);
    }
}
