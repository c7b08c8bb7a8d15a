using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>From an accepted response to its outcome: links, callback, pipelines.</summary>
internal sealed class ResponseProcessor
{
    // A feed's entries are committed this many at a time, so that memory stays flat.
    private const int EntriesPerCommit = 500;
    private readonly CrawlContext crawl;
    private readonly Spider spider;
    private readonly DownloadResponse download;
    private readonly Response page;
    private readonly ItemProcessor items;

    public ResponseProcessor(CrawlContext crawl, Spider spider, PoliteDownloader downloads, QueuedRequest request, DownloadResponse download)
    {
        var services = new PageServices(downloads, spider);
        (this.crawl, this.spider, this.download) = (crawl, spider, download);
        page = new Response(request, download, spider, services);
        items = new ItemProcessor(crawl, spider.Declared, services, page);
    }

    /// <summary>What was thrown, by the script or because of the page. The caller reports and clears it.</summary>
    public List<Exception> Errors { get; } = [];

    public async Task RunPageAsync(Route route, PageOutcome outcome)
    {
        try
        {
            if (route.Callback is { UsesTree: true } && page.Kind == ContentKind.Html)
            {
                _ = page.Document.Root;
            }
            // Before the callback, which may change the tree. These links stand even if it throws.
            if (route.FollowsRules && spider.Declared.Rules.Count > 0 && page.Kind == ContentKind.Html)
            {
                new RuleLinks(spider, page, outcome).Collect();
            }
        }
        catch (Exception error)
        {
            Errors.Add(error);
            return;
        }
        if (route.Callback is { } callback)
        {
            await crawl.Section.RunAsync(() => CallAsync([() => callback.InvokeAsync(page)], outcome));
            callback.UsesTree |= page.TreeWasUsed;
        }
    }

    /// <param name="commitPart">Commits a part of the feed; false ends the reading.</param>
    /// <returns>Whether the feed was read to its end, or to where it is broken.</returns>
    public async Task<bool> RunFeedAsync(Feed feed, Func<PageOutcome, Task<bool>> commitPart)
    {
        using var body = download.OpenBody();
        using var entries = feed.Read(body, page).GetEnumerator();
        for (var hasMore = true; hasMore;)
        {
            if (IsEnding)
            {
                return false;
            }
            var (calls, part) = (new List<Func<Task>>(), new PageOutcome(OutcomeKind.Partial));
            hasMore = ReadSome(entries, calls);
            var wasWhole = await crawl.Section.RunAsync(() => CallAsync(calls, part));
            if (!await commitPart(part) || !wasWhole)
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>A job reads a feed to its end whatever the limits, or no run would get further than the first.</summary>
    private bool IsEnding => crawl.Ending.Stopping.IsCancellationRequested
        && crawl.Ending.Reason != nameof(Settings.MaxPages)
        && !(crawl.Frontier.IsDurable && crawl.Ending.Reason == nameof(Settings.MaxItems));

    private bool ReadSome(IEnumerator<Func<Task>> entries, List<Func<Task>> calls)
    {
        try
        {
            while (calls.Count < EntriesPerCommit && entries.MoveNext())
            {
                calls.Add(entries.Current);
            }
            return calls.Count == EntriesPerCommit;
        }
        catch (PageException error)
        {
            Errors.Add(error);
            return false;
        }
    }

    /// <returns>False when the crawl's end left some of the calls out.</returns>
    private async Task<bool> CallAsync(List<Func<Task>> calls, PageOutcome outcome)
    {
        for (var number = 0; number < calls.Count; number++)
        {
            if (number > 0 && IsEnding)
            {
                return false;
            }
            if (await TryCallAsync(calls[number]) is { } effects)
            {
                TakeRequests(effects, outcome);
                await items.RunAsync(effects.Items, outcome, Errors);
            }
        }
        return true;
    }

    private async Task<PageEffects?> TryCallAsync(Func<Task> call)
    {
        var effects = page.Effects = new PageEffects();
        try
        {
            await call();
            return effects;
        }
        catch (Exception error)
        {
            Errors.Add(error);
            return null;
        }
        finally
        {
            effects.End();
        }
    }

    private void TakeRequests(PageEffects effects, PageOutcome outcome)
    {
        effects.Skipped.ForEach(reason => outcome.Counts.Add(Counters.Skipped, reason));
        foreach (var request in effects.Requests)
        {
            if (RedirectPolicy.RefusalOf(spider, request.Url, request.Depth) is { } reason)
            {
                outcome.Counts.Add(Counters.Skipped, reason);
            }
            else
            {
                outcome.Requests.Add(request);
            }
        }
    }
}
