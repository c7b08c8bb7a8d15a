using System.Globalization;
using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>From a response to its outcome: links, callback, pipelines and OnError. Every command that runs a callback does so here.</summary>
internal sealed class ResponseProcessor(SpiderVersion version, PoliteDownloader downloads, CrawlLimits limits, CrawlEnding ending)
{
    // A feed's entries are committed this many at a time, so that memory stays flat.
    private const int EntriesPerCommit = 500;
    private readonly PageServices services = new(downloads, version.Spider);

    private Settings Settings => version.Spider.Settings;

    private bool IsStopping => ending.Has(StopLevel.Stopping);

    /// <summary>A page has one outcome. A feed has partial ones before its last, each made once the one before has been taken.</summary>
    public async IAsyncEnumerable<PageOutcome> ProcessAsync(QueuedRequest request, DownloadResponse response, Route route)
    {
        var (page, outcome) = (new Response(request, response, version.Spider, services), new PageOutcome());
        var order = version.Spider.NotesLinks ? new LinkOrder(request, RedirectPolicy.Destination(request, Settings)) : null;
        outcome.Counts.Add(Counters.Status, response.Status.ToString(CultureInfo.InvariantCulture));
        outcome.Counts.Add(Counters.Bytes, response.Length);
        if (!request.Accepts(response.Status))
        {
            await version.ReportAsync(Failure.OfStatus(request, response.Status), outcome);
            if (response.Status is 404 or 410)
            {
                order?.WriteNotFound(outcome);
            }
            yield return outcome;
        }
        else if (route.Feed is { } feed)
        {
            using var body = response.OpenBody();
            await foreach (var part in ReadFeedAsync(feed.Read(body, page), page, outcome))
            {
                version.Spider.HostOptions.Observer?.Processed(version.Spider, page, route, part.Items, part.Requests);
                Arrange(part, order);
                yield return part;
            }
        }
        else
        {
            outcome.Counts.Add(Counters.StartsSucceeded, request.Has(RequestTraits.Start) ? 1 : 0);
            var rules = route.FollowsRules && version.Declared.Rules.Count > 0 ? new RuleLinks(version.Spider, page, outcome, order) : null;
            await RunPageAsync(page, route.Callback, rules, outcome);
            version.Spider.HostOptions.Observer?.Processed(version.Spider, page, route, outcome.Items, outcome.Requests);
            Arrange(outcome, order, rules);
            yield return await ReportErrorsAsync(request, outcome, response.Status);
        }
    }

    /// <summary>The outcome of a download that failed.</summary>
    public Task<PageOutcome> FailAsync(QueuedRequest request, Exception error) => ReportErrorsAsync(request, new PageOutcome { Errors = { error } });

    private async Task RunPageAsync(Response page, Callback? callback, RuleLinks? rules, PageOutcome outcome)
    {
        try
        {
            if (callback is { UsesTree: true } && page.Kind == ContentKind.Html)
            {
                _ = page.Document.Root;
            }
            // Before the callback, which may change the tree. These links stand even if it throws.
            if (rules is not null && page.Kind == ContentKind.Html)
            {
                rules.Collect();
            }
        }
        catch (Exception error)
        {
            outcome.Errors.Add(error);
            return;
        }
        if (callback is not null)
        {
            await version.Script.RunAsync(() => CallAsync(() => callback.InvokeAsync(page), page, outcome));
            callback.UsesTree |= page.TreeWasUsed;
        }
    }

    /// <summary>Settles when the outcome's requests are fetched, and where their items will stand.</summary>
    private void Arrange(PageOutcome outcome, LinkOrder? order, RuleLinks? rules = null)
    {
        for (var number = 0; Settings.GoesByLevels && number < outcome.Requests.Count; number++)
        {
            outcome.Requests[number] = outcome.Requests[number] with { Level = outcome.Requests[number].Depth };
        }
        if (outcome.Kind != OutcomeKind.Abandoned)
        {
            order?.WriteTo(outcome, rules);
        }
    }

    private async IAsyncEnumerable<PageOutcome> ReadFeedAsync(IEnumerable<Func<Task>> feed, Response page, PageOutcome last)
    {
        using var entries = feed.GetEnumerator();
        var (hasMore, isCutShort, isUncountedStart) = (true, false, page.Queued.Has(RequestTraits.Start));
        while (hasMore && !isCutShort && !IsStopping)
        {
            var part = new PageOutcome(OutcomeKind.Partial);
            var calls = ReadSome(entries, part);
            hasMore = calls.Count == EntriesPerCommit;
            await version.Script.RunAsync(async () =>
            {
                for (var number = 0; number < calls.Count && !(isCutShort = number > 0 && IsStopping); number++)
                {
                    await CallAsync(calls[number], page, part);
                }
            });
            // A start that turns out to be no feed at all has not succeeded.
            if (isUncountedStart && (part.Counts.All.Count + part.Requests.Count > 0 || !part.Errors.Exists(error => error is PageException)))
            {
                part.Counts.Add(Counters.StartsSucceeded);
                isUncountedStart = false;
            }
            if (await ReportErrorsAsync(page.Queued, part) != part)
            {
                isCutShort = true;
                break;
            }
            last.Failure ??= part.Failure;
            yield return part;
        }
        yield return (hasMore || isCutShort) && limits.KeepsPagesWhole ? new PageOutcome(OutcomeKind.Abandoned) : last;
    }

    private static List<Func<Task>> ReadSome(IEnumerator<Func<Task>> entries, PageOutcome part)
    {
        var calls = new List<Func<Task>>();
        try
        {
            while (calls.Count < EntriesPerCommit && entries.MoveNext())
            {
                calls.Add(entries.Current);
            }
        }
        catch (PageException error)
        {
            part.Errors.Add(error);
        }
        return calls;
    }

    /// <summary>What a callback emits and follows takes effect only if it returns.</summary>
    private async Task CallAsync(Func<Task> callback, Response page, PageOutcome outcome)
    {
        var effects = page.Effects = new PageEffects();
        try
        {
            await callback();
        }
        catch (Exception error)
        {
            outcome.Errors.Add(error);
            return;
        }
        finally
        {
            effects.End();
        }
        effects.Skipped.ForEach(reason => outcome.Counts.Add(Counters.Skipped, reason));
        foreach (var request in effects.Requests)
        {
            if (CrawlScope.RefusalOf(version.Spider, request.Url, request.Depth) is { } reason)
            {
                outcome.Counts.Add(Counters.Skipped, reason);
            }
            else
            {
                outcome.Requests.Add(request);
            }
        }
        await new ItemProcessor(version, limits, services, page).RunAsync(effects.Items, outcome);
    }

    /// <returns>The outcome with its failures; or an abandoned one, if an error ends the crawl or comes of its end.</returns>
    private async Task<PageOutcome> ReportErrorsAsync(QueuedRequest request, PageOutcome outcome, int? status = null)
    {
        if (outcome.Errors.Find(error => error is CrawlStoppedException or UsageException) is { } fatal)
        {
            ending.Fail(fatal);
            return new PageOutcome(OutcomeKind.Abandoned);
        }
        if (IsStopping && outcome.Errors.Exists(error => error is OperationCanceledException))
        {
            return new PageOutcome(OutcomeKind.Abandoned);
        }
        foreach (var error in outcome.Errors)
        {
            await version.ReportAsync(request, error, status, outcome);
        }
        return outcome;
    }
}
