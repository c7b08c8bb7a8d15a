namespace ScriptCrawler.Crawling;

/// <summary>Why and how fast a crawl is ending. The first reason given stands.</summary>
internal sealed class CrawlEnding : IDisposable
{
    public const string Finished = "finished";
    public const string Interrupted = "interrupted";
    public const string Failed = "failed";

    /// <summary>What the OnClose of a version that is being replaced is told.</summary>
    public const string Reloaded = "reloaded";

    private readonly CancellationTokenSource stopping = new();
    private readonly CancellationTokenSource abandoning = new();
    private string? reason;
    private Exception? fault;
    private bool isDisposed;

    public string Reason => reason ?? Finished;

    public Exception? Failure => fault;

    /// <summary>No more requests are claimed.</summary>
    public CancellationToken Stopping => stopping.Token;

    /// <summary>The downloads in flight are given up too; their requests stay queued.</summary>
    public CancellationToken Abandoning => abandoning.Token;

    public void Stop(string why) => End(why, stopping);

    public void Abandon(string why)
    {
        Stop(why);
        End(why, abandoning);
    }

    /// <summary>Ends the crawl because something that every page needs has failed.</summary>
    public void Fail(Exception error)
    {
        Interlocked.CompareExchange(ref fault, error, null);
        Abandon(Failed);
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

    public void Dispose()
    {
        lock (stopping)
        {
            isDisposed = true;
            stopping.Dispose();
            abandoning.Dispose();
        }
    }

    private void End(string why, CancellationTokenSource source)
    {
        lock (stopping)
        {
            if (!isDisposed)
            {
                reason ??= why;
                // The token is marked at once; what waits on it goes on in the pool, never as part of the script's code.
                _ = source.CancelAsync();
            }
        }
    }
}
