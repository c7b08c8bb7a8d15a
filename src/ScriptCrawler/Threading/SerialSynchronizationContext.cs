using System.Diagnostics;

namespace ScriptCrawler.Threading;

/// <summary>
/// Runs code one piece at a time. A piece ends at an await, and what follows the await comes back here, so the code
/// needs no locks and a piece that waits holds up no other.
/// </summary>
/// <param name="onStrayError">Gets what an <c>async void</c> lambda throws, which nothing awaits.</param>
/// <param name="runPiece">Runs a piece, in place of a plain call.</param>
internal sealed class SerialSynchronizationContext(Action<Exception> onStrayError, Action<Action>? runPiece = null) : SynchronizationContext
{
    private readonly Queue<Action> waiting = new();
    private readonly Lock gate = new();
    private readonly ParallelSynchronizationContext parallel = new(onStrayError);
    private bool isBusy;
    private long enteredAt;

    /// <summary>Lets the pieces run at the same time.</summary>
    public bool IsParallel { get; set; }

    /// <summary>How long the piece that is running has run.</summary>
    public TimeSpan HeldFor => Volatile.Read(ref enteredAt) is not 0 and var since ? Stopwatch.GetElapsedTime(since) : TimeSpan.Zero;

    /// <summary>The caller goes on outside this context.</summary>
    public Task RunAsync(Func<Task> code)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        void Piece() => _ = ForwardAsync(code, done);
        if (IsParallel)
        {
            _ = parallel.RunAsync(() => ForwardAsync(code, done));
        }
        else if (EnterOrQueue(Piece))
        {
            // The thread that parsed the page runs its callback, while the tree is in that core's cache.
            RunInside(Piece);
            if (TakeNext() is { } next)
            {
                DrainLater(next);
            }
        }
        return done.Task;
    }

    public async Task<T> RunAsync<T>(Func<Task<T>> code)
    {
        T result = default!;
        await RunAsync(new Func<Task>(async () => result = await code()));
        return result;
    }

    public override void Post(SendOrPostCallback d, object? state)
    {
        void Piece() => d(state);
        if (EnterOrQueue(Piece))
        {
            DrainLater(Piece);
        }
    }

    public override SynchronizationContext CreateCopy() => this;

    private static async Task ForwardAsync(Func<Task> code, TaskCompletionSource done)
    {
        try
        {
            await code();
            done.SetResult();
        }
        catch (Exception error)
        {
            done.SetException(error);
        }
    }

    private bool EnterOrQueue(Action piece)
    {
        lock (gate)
        {
            if (isBusy)
            {
                waiting.Enqueue(ExecutionContext.Capture() is { } context ? () => ExecutionContext.Run(context, static queued => ((Action)queued!)(), piece) : piece);
                return false;
            }
            return isBusy = true;
        }
    }

    /// <summary>Null, and no longer busy, when nothing waits.</summary>
    private Action? TakeNext()
    {
        lock (gate)
        {
            isBusy = waiting.TryDequeue(out var piece);
            return piece;
        }
    }

    private void DrainLater(Action first) => ThreadPool.QueueUserWorkItem(
        _ =>
        {
            for (var piece = first; piece is not null; piece = TakeNext())
            {
                RunInside(piece);
            }
        },
        state: 0,
        preferLocal: true);

    private void RunInside(Action piece)
    {
        var outer = Current;
        SetSynchronizationContext(this);
        Volatile.Write(ref enteredAt, Stopwatch.GetTimestamp());
        try
        {
            (runPiece ?? (static plain => plain()))(piece);
        }
        catch (Exception error)
        {
            onStrayError(error);
        }
        finally
        {
            Volatile.Write(ref enteredAt, 0);
            SetSynchronizationContext(outer);
        }
    }
}
