namespace ScriptCrawler.Crawling;

/// <summary>How hard a crawl is stopped. Each level includes the ones before it.</summary>
internal enum StopLevel
{
    /// <summary>No more requests are claimed. Those in flight are finished, feeds to their end.</summary>
    Draining,

    /// <summary>Feeds end after their present entry, and nothing waits for a host that is down.</summary>
    Stopping,

    /// <summary>The downloads in flight are given up. Their requests stay queued.</summary>
    Aborting,
}

/// <summary>Why and how fast a crawl is ending. A harder stop takes over from a softer one, with its reason.</summary>
internal sealed class CrawlEnding : IDisposable
{
    public const string Finished = "finished";
    public const string Interrupted = "interrupted";
    public const string Failed = "failed";

    /// <summary>What the OnClose of a version that is being replaced is told.</summary>
    public const string Reloaded = "reloaded";

    private readonly CancellationTokenSource[] levels = [new(), new(), new()];
    private string reason = Finished;
    private Exception? failure;
    private bool isOver;

    public string Reason => failure is null ? reason : Failed;

    public Exception? Failure => failure;

    public CancellationToken this[StopLevel level] => levels[(int)level].Token;

    public bool Has(StopLevel level) => levels[(int)level].IsCancellationRequested;

    public void Stop(StopLevel level, string why)
    {
        lock (levels)
        {
            if (isOver || Has(level))
            {
                return;
            }
            reason = why;
            foreach (var source in levels[..((int)level + 1)].Reverse())
            {
                // The token is marked at once; what waits on it goes on in the pool, never as part of the script's code.
                _ = source.CancelAsync();
            }
        }
    }

    /// <summary>Ends the crawl because something that every page needs has failed.</summary>
    public void Fail(Exception error)
    {
        Interlocked.CompareExchange(ref failure, error, null);
        Stop(StopLevel.Aborting, Failed);
    }

    /// <summary>Runs a step that the crawl cannot go on without.</summary>
    public async Task GuardAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    /// <summary>The last page is done, so a later stop has nothing to cut short and does not become the reason.</summary>
    public void Complete()
    {
        lock (levels)
        {
            isOver = true;
        }
    }

    public void Dispose()
    {
        Complete();
        Array.ForEach(levels, source => source.Dispose());
    }
}
