namespace ScriptCrawler.Threading;

/// <summary>A first-come, first-served semaphore whose size can change while it is in use.</summary>
internal sealed class ResizableSemaphore(int limit)
{
    private readonly Lock gate = new();
    private readonly Queue<TaskCompletionSource<bool>> waiters = new();
    private int limit = limit;
    private int taken;

    /// <summary>About how many could be taken now.</summary>
    public int Free => Math.Max(limit - taken, 0);

    public void Resize(int newLimit)
    {
        lock (gate)
        {
            limit = newLimit;
            Admit();
        }
    }

    /// <summary>False, with no slot taken, when cancelled.</summary>
    public Task<bool> TakeAsync(CancellationToken cancellation)
    {
        TaskCompletionSource<bool> waiter;
        lock (gate)
        {
            if (cancellation.IsCancellationRequested)
            {
                return Task.FromResult(false);
            }
            // Whoever waits is admitted as soon as there is room, so a free slot passes nobody over.
            if (taken < limit)
            {
                taken++;
                return Task.FromResult(true);
            }
            waiters.Enqueue(waiter = new(TaskCreationOptions.RunContinuationsAsynchronously));
        }
        return cancellation.CanBeCanceled ? WaitAsync(waiter, cancellation) : waiter.Task;
    }

    /// <summary>Takes one until the result is disposed.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled first.</exception>
    public async ValueTask<Held> EnterAsync(CancellationToken cancellation) =>
        await TakeAsync(cancellation) ? new Held(this) : throw new OperationCanceledException(cancellation);

    public void Release()
    {
        lock (gate)
        {
            taken--;
            Admit();
        }
    }

    private static async Task<bool> WaitAsync(TaskCompletionSource<bool> waiter, CancellationToken cancellation)
    {
        using var registration = cancellation.UnsafeRegister(static waiter => ((TaskCompletionSource<bool>)waiter!).TrySetResult(false), waiter);
        return await waiter.Task;
    }

    private void Admit()
    {
        while (taken < limit && waiters.TryDequeue(out var waiter))
        {
            taken += waiter.TrySetResult(true) ? 1 : 0;
        }
    }

    public readonly struct Held(ResizableSemaphore semaphore) : IDisposable
    {
        public void Dispose() => semaphore.Release();
    }
}
