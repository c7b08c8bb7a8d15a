using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>The last step of a page: its outcome goes to the frontier and then, if accepted, its items go to the sink.</summary>
internal sealed class Committer(CrawlContext crawl)
{
    private readonly ResizableSemaphore sinkLock = new(1);
    private bool isClosed;

    /// <summary>False when the claim was lost to another worker.</summary>
    public async Task<bool> CommitAsync(Claim claim, PageOutcome outcome)
    {
        var result = await crawl.Frontier.CommitAsync(claim, outcome);
        if (!result.IsAccepted)
        {
            crawl.Problems.Log(LogLevel.Warning, "lease lost", $"{claim.Request.Url.Display}: another worker has taken this page over");
            return false;
        }
        outcome.Links.ForEach(link => link.IsQueued = true);
        if (outcome.Items.Count > 0 && crawl.Options.Sink is { } sink)
        {
            await sinkLock.TakeAsync(CancellationToken.None);
            try
            {
                if (isClosed)
                {
                    return false;
                }
                await sink.WriteAsync(outcome.Items);
            }
            finally
            {
                sinkLock.Release();
            }
        }
        crawl.Record.Add(outcome.Counts, result.Duplicates);
        return true;
    }

    /// <summary>After this nothing reaches the sink, even from a callback that the crawl has stopped waiting for.</summary>
    public async Task CloseAsync()
    {
        await sinkLock.TakeAsync(CancellationToken.None);
        isClosed = true;
        sinkLock.Release();
    }
}
