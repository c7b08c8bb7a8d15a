using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>The last step of a page: its outcome goes to the frontier and then, if accepted, its items go to the sink.</summary>
internal sealed class Committer(IFrontier frontier, IItemSink? sink, RunCounters counters, ProblemLog problems, ICrawlObserver? observer)
{
    private readonly ResizableSemaphore sinkLock = new(1);
    private bool isClosed;

    /// <summary>Queues a batch that the reader has given, and counts the repeats in it.</summary>
    public async Task SeedAsync(StartReader reader, List<QueuedRequest> starts, bool notesLinks)
    {
        var order = notesLinks ? LinkOrder.OfStarts(starts) : null;
        counters.AddDuplicates(reader.CountRepeats(starts, seen: await frontier.SeedAsync(starts, order)));
        await WriteAsync(order is null ? [] : [order], []);
    }

    /// <summary>False when the claim was lost to another worker, the reader of a job's items has left, or the crawl has been aborted.</summary>
    public async Task<bool> CommitAsync(Claim claim, PageOutcome outcome)
    {
        if (outcome.Items.Count > 0 && sink is CrawlOutputs { Reader: { } reader } && !await reader.OfferAsync(outcome.Items) && frontier.IsDurable)
        {
            // The job's next run gives these items to its reader.
            await frontier.CommitAsync(claim, new PageOutcome(OutcomeKind.Abandoned));
            return false;
        }
        CrawlTelemetry.Describe(outcome);
        var result = await frontier.CommitAsync(claim, outcome);
        if (!result.IsAccepted)
        {
            problems.Log(LogLevel.Warning, "lease lost", $"{claim.Request.Url.Display}: another worker has taken this page over");
            return false;
        }
        outcome.Links.ForEach(link => link.IsQueued = true);
        if (!await WriteAsync(outcome.Order, outcome.Items))
        {
            return false;
        }
        observer?.Emitted(claim.Request, outcome.Items);
        counters.Add(outcome.Counts, result.Duplicates);
        return true;
    }

    /// <summary>After this nothing reaches the sink, even from a callback that the crawl has stopped waiting for.</summary>
    public async Task CloseAsync()
    {
        using var held = await sinkLock.EnterAsync(CancellationToken.None);
        isClosed = true;
    }

    private async ValueTask<bool> WriteAsync(List<PageLinkList> order, List<Item> items)
    {
        if (sink is null || order.Count + items.Count == 0)
        {
            return true;
        }
        using var held = await sinkLock.EnterAsync(CancellationToken.None);
        if (!isClosed)
        {
            await (sink is CrawlOutputs files ? files.WriteAsync(order, items) : items.Count > 0 ? sink.WriteAsync(items) : default);
        }
        return !isClosed;
    }
}
