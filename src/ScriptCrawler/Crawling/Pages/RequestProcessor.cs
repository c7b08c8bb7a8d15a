using System.Globalization;
using System.Net;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Crawling.Reloading;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Takes one claim from its download to its commit.</summary>
internal sealed class RequestProcessor(CrawlContext crawl, CurrentVersion versions, PoliteDownloader downloads, Committer committer, Claim claim)
{
    private readonly QueuedRequest request = claim.Request;

    /// <summary>Whether the claim counts towards MaxPages.</summary>
    public bool WasPage { get; private set; }

    /// <summary>The caller holds a download slot; it is given back as soon as the download ends.</summary>
    public async Task RunAsync()
    {
        if (Route.Find(versions.Latest.Declared, request) is null)
        {
            await downloads.GiveBackAsync(claim.Permit);
            await ParkAsync();
            return;
        }
        var (result, error) = await DownloadAsync();
        using var response = result as DownloadResponse;
        var version = await versions.EnterAsync();
        try
        {
            await committer.CommitAsync(claim, result switch
            {
                DownloadResponse => await HandleAsync(version, response!),
                DownloadAgain again => Continue(version.Spider, again),
                DownloadSkipped skipped => Skip(skipped.Reason, $"was not fetched: {skipped.Reason}"),
                _ => await FailAsync(version, error!),
            });
        }
        finally
        {
            version.Pages.End();
        }
    }

    /// <summary>It holds off a reload, whose unparking could otherwise come between the look for the callback and the commit.</summary>
    private async Task ParkAsync()
    {
        await versions.Changing.TakeAsync(CancellationToken.None);
        try
        {
            await committer.CommitAsync(claim, Route.Find(versions.Latest.Declared, request) is null ? Parked() : new PageOutcome(OutcomeKind.Abandoned));
        }
        finally
        {
            versions.Changing.Release();
        }
    }

    private async Task<(DownloadResult?, Exception?)> DownloadAsync()
    {
        if (versions.Unclaimed.TryRemove(request.Fingerprint, out var kept))
        {
            await downloads.GiveBackAsync(claim.Permit);
            return (kept, null);
        }
        try
        {
            return (await downloads.DownloadAsync(request, claim.Permit) ?? throw new InvalidOperationException("A middleware returned null"), null);
        }
        catch (Exception error)
        {
            return (null, error);
        }
    }

    private async Task<PageOutcome> HandleAsync(SpiderVersion version, DownloadResponse response)
    {
        if (Route.Find(version.Declared, request) is not { } route)
        {
            // The request is parked when it is next claimed.
            if (response.BodyFile is null)
            {
                versions.Unclaimed[request.Fingerprint] = response;
            }
            return new PageOutcome(OutcomeKind.Abandoned);
        }
        if (crawl.Limits.AreItemsSpent)
        {
            return new PageOutcome(OutcomeKind.Abandoned);
        }
        WasPage = route.Feed is null;
        var outcome = new PageOutcome();
        outcome.Counts.Add(Counters.Status, response.Status.ToString(CultureInfo.InvariantCulture));
        outcome.Counts.Add(Counters.Bytes, response.Length);
        if (!request.Accepts(response.Status))
        {
            await ReportAsync(version, StatusFailure(response.Status), outcome);
            return outcome;
        }
        var work = new ResponseProcessor(crawl, version.Spider, downloads, request, response);
        if (route.Feed is { } feed)
        {
            return await ReadFeedAsync(version, work, feed, outcome);
        }
        outcome.Counts.Add(Counters.StartsSucceeded, request.Has(RequestTraits.Start) ? 1 : 0);
        await work.RunPageAsync(route, outcome);
        return await ReportAllAsync(version, work.Errors, outcome, response.Status) ? outcome : new PageOutcome(OutcomeKind.Abandoned);
    }

    private async Task<PageOutcome> ReadFeedAsync(SpiderVersion version, ResponseProcessor work, Feed feed, PageOutcome outcome)
    {
        var startToCount = request.Has(RequestTraits.Start);
        var isWhole = await work.RunFeedAsync(feed, async part =>
        {
            // A start that turns out to be no feed at all has not succeeded.
            if (startToCount && (part.Counts.All.Count + part.Requests.Count > 0 || !work.Errors.Exists(error => error is PageException)))
            {
                part.Counts.Add(Counters.StartsSucceeded);
                startToCount = false;
            }
            var goesOn = await ReportAllAsync(version, work.Errors, part) && await committer.CommitAsync(claim, part);
            outcome.Failure ??= part.Failure;
            return goesOn;
        });
        return isWhole || !crawl.Frontier.IsDurable ? outcome : new PageOutcome(OutcomeKind.Abandoned);
    }

    private PageOutcome Continue(Spider spider, DownloadAgain again)
    {
        if (!RedirectPolicy.IsRedirect(request, again.Request))
        {
            var retry = new PageOutcome(OutcomeKind.Again) { Again = RedirectPolicy.Retry(request, again.Request), Delay = again.Delay };
            retry.Counts.Add(Counters.Retries, again.Request.Retries > request.Download.Retries ? 1 : 0);
            return retry;
        }
        if (!RedirectPolicy.MayRedirect(spider, request, again.Request.Target))
        {
            return Skip(SkipReason.Offsite, $"redirects to {again.Request.Target.Display}, which is outside AllowDomains");
        }
        var redirect = new PageOutcome();
        redirect.Requests.Add(RedirectPolicy.Redirect(request, again.Request));
        redirect.Counts.Add(Counters.Redirects);
        return redirect;
    }

    private PageOutcome Skip(string reason, string explanation)
    {
        if (request.Has(RequestTraits.Start))
        {
            crawl.Problems.Log(LogLevel.Warning, reason, $"The start page {request.Url.Display} {explanation}");
        }
        var outcome = new PageOutcome();
        outcome.Counts.Add(Counters.Skipped, reason);
        return outcome;
    }

    private PageOutcome Parked()
    {
        var outcome = new PageOutcome(OutcomeKind.Parked);
        outcome.Counts.Add(Counters.Parked, request.Callback!);
        crawl.Problems.Log(LogLevel.Warning, "callback gone", $"{request.Url.Display} is kept, not fetched: the script no longer has its callback, {request.Callback}");
        return outcome;
    }

    private async Task<PageOutcome> FailAsync(SpiderVersion version, Exception error)
    {
        var outcome = new PageOutcome();
        return await ReportAllAsync(version, [error], outcome) ? outcome : new PageOutcome(OutcomeKind.Abandoned);
    }

    /// <returns>False when an error is only the crawl's end cutting the page short.</returns>
    private async Task<bool> ReportAllAsync(SpiderVersion version, List<Exception> errors, PageOutcome outcome, int? status = null)
    {
        if (errors.Find(error => error is CrawlStoppedException or UsageException) is { } fatal)
        {
            crawl.Ending.Fail(fatal);
            return false;
        }
        if (crawl.Ending.Abandoning.IsCancellationRequested && errors.Exists(error => error is OperationCanceledException))
        {
            return false;
        }
        foreach (var error in errors)
        {
            await ReportAsync(version, crawl.Problems.FailureOf(request, error, status), outcome);
        }
        errors.Clear();
        return true;
    }

    private Task ReportAsync(SpiderVersion version, Failure failure, PageOutcome outcome)
    {
        crawl.Problems.Report(failure, request, outcome);
        return version.TellOfAsync(failure);
    }

    private Failure StatusFailure(int status)
    {
        using var phrases = new HttpResponseMessage((HttpStatusCode)Math.Clamp(status, 0, 999));
        var tries = request.Download.Retries > 0 ? $", after {request.Download.Retries + 1} tries" : "";
        return new Failure(request, $"HTTP {status}", $"HTTP {status} {phrases.ReasonPhrase}".TrimEnd() + tries) { Status = status };
    }
}
