namespace ScriptCrawler.Jobs.Storage;

/// <summary>
/// The one thread that writes to a store. The pages that arrive while it is busy are committed together, after any
/// other steps that wait. Its first failure is final: every later call gets it too.
/// </summary>
internal sealed class StoreThread : IAsyncDisposable
{
    private readonly object gate = new();
    private readonly Action<List<PageRecord>> write;
    private readonly Func<Exception, Exception> translate;
    private readonly Task loop;
    private Round waiting = new();
    private Exception? failure;
    private bool isClosed;

    /// <param name="write">Commits pages in one transaction.</param>
    /// <param name="translate">Words a failure for the user.</param>
    public StoreThread(Action<List<PageRecord>> write, Func<Exception, Exception> translate)
    {
        (this.write, this.translate) = (write, translate);
        loop = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public bool HasFailed => failure is not null;

    public Task CommitAsync(PageRecord page)
    {
        lock (gate)
        {
            waiting.Pages.Add(page);
            return Submit(waiting.PagesDone);
        }
    }

    public async Task<T> AskAsync<T>(Func<T> question)
    {
        var answer = default(T);
        await RunAsync(() => answer = question());
        return answer!;
    }

    public Task RunAsync(Action step)
    {
        lock (gate)
        {
            waiting.Steps.Add(step);
            return Submit(waiting.StepsDone);
        }
    }

    /// <summary>Finishes what has been asked so far.</summary>
    public async ValueTask DisposeAsync()
    {
        lock (gate)
        {
            isClosed = true;
            Monitor.Pulse(gate);
        }
        await loop;
    }

    private Task Submit(TaskCompletionSource done)
    {
        if (isClosed && loop.IsCompleted)
        {
            return Task.FromException(new ObjectDisposedException(nameof(StoreThread)));
        }
        Monitor.Pulse(gate);
        return done.Task;
    }

    private void Run()
    {
        while (NextRound() is { } round)
        {
            Perform(() => round.Steps.ForEach(step => step()), round.StepsDone);
            if (round.Pages.Count > 0)
            {
                Perform(() => write(round.Pages), round.PagesDone);
            }
        }
    }

    private Round? NextRound()
    {
        lock (gate)
        {
            while (waiting.IsEmpty && !isClosed)
            {
                Monitor.Wait(gate);
            }
            return waiting.IsEmpty ? null : Interlocked.Exchange(ref waiting, new Round());
        }
    }

    private void Perform(Action work, TaskCompletionSource done)
    {
        try
        {
            if (failure is null)
            {
                work();
                done.SetResult();
                return;
            }
        }
        catch (Exception error)
        {
            failure = translate(error);
        }
        done.SetException(failure);
    }

    private sealed class Round
    {
        public List<Action> Steps { get; } = [];

        public List<PageRecord> Pages { get; } = [];

        public TaskCompletionSource StepsDone { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource PagesDone { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool IsEmpty => Steps.Count + Pages.Count == 0;
    }
}
