using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Reloading;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Takes a claimed request from its download to its commit.</summary>
internal sealed class RequestProcessor(CrawlSession session, CurrentVersion versions, Committer committer)
{
    /// <param name="slot">Has the claim's permit. It is released before any callback runs.</param>
    /// <returns>Whether it counts towards MaxPages.</returns>
    public async Task<bool> RunAsync(Claim claim, DownloadSlot slot)
    {
        DownloadResult? result;
        await using (slot)
        {
            result = Route.Find(versions.Latest.Declared, claim.Request) is null ? null
                : versions.Unclaimed.TryRemove(claim.Request.Fingerprint, out var kept) ? kept
                : await session.Downloads.DownloadAsync(claim.Request, slot);
        }
        if (result is null)
        {
            await ParkAsync(claim);
            return false;
        }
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
                DownloadAgain again => Continue(version.Spider, claim.Request, again),
                DownloadSkipped skipped => Skip(claim.Request, skipped.Reason, $"was not fetched: {skipped.Reason}"),
                _ => await session.ProcessorFor(version).FailAsync(claim.Request, ((DownloadFailed)result).Error),
            });
            return false;
        }
        finally
        {
            version.Pages.End();
        }
    }

    private async Task<bool> DeliverAsync(SpiderVersion version, Claim claim, DownloadResponse response)
    {
        var route = Route.Find(version.Declared, claim.Request);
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
        await foreach (var outcome in session.ProcessorFor(version).ProcessAsync(claim.Request, response, route.Value))
        {
            if (!await committer.CommitAsync(claim, outcome))
            {
                break;
            }
        }
        return route.Value.Feed is null;
    }

    private PageOutcome Continue(Spider spider, QueuedRequest request, DownloadAgain again)
    {
        if (!RedirectPolicy.IsRedirect(request, again.Request))
        {
            var retry = new PageOutcome(OutcomeKind.Again) { Again = RedirectPolicy.Retry(request, again.Request), Delay = again.Delay };
            retry.Counts.Add(Counters.Retries, again.Request.Retries > request.Download.Retries ? 1 : 0);
            return retry;
        }
        if (!CrawlScope.AllowsRedirect(spider, request, again.Request.Target))
        {
            return Skip(request, SkipReason.Offsite, $"redirects to {again.Request.Target.Display}, which is outside AllowDomains");
        }
        var redirect = new PageOutcome();
        redirect.Requests.Add(RedirectPolicy.Redirect(request, again.Request));
        redirect.Counts.Add(Counters.Redirects);
        return redirect;
    }

    private PageOutcome Skip(QueuedRequest request, string reason, string explanation)
    {
        if (request.Has(RequestTraits.Start))
        {
            session.Problems.Log(LogLevel.Warning, reason, $"The start page {request.Url.Display} {explanation}");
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
            session.Problems.Log(LogLevel.Warning, "callback gone", $"{request.Url.Display} is kept, not fetched: the script no longer has its callback, {request.Callback}");
        }
        await committer.CommitAsync(claim, outcome);
    }
}
