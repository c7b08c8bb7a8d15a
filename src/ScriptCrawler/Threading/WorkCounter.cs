namespace ScriptCrawler.Threading;

/// <summary>Counts work in progress, so that its end can be awaited.</summary>
internal sealed class WorkCounter
{
    private readonly Lock gate = new();
    private TaskCompletionSource? drained;
    private int count;

    /// <summary>False once <see cref="DrainAsync"/> has been called.</summary>
    public bool TryBegin()
    {
        lock (gate)
        {
            count += drained is null ? 1 : 0;
            return drained is null;
        }
    }

    public void End()
    {
        lock (gate)
        {
            if (--count == 0)
            {
                drained?.TrySetResult();
            }
        }
    }

    /// <summary>Lets no more work begin, and completes when what has begun has ended.</summary>
    public Task DrainAsync()
    {
        lock (gate)
        {
            drained ??= new(TaskCreationOptions.RunContinuationsAsynchronously);
            return count == 0 ? Task.CompletedTask : drained.Task;
        }
    }

    /// <summary>Lets work begin again after it has drained.</summary>
    public void Reopen()
    {
        lock (gate)
        {
            drained = null;
        }
    }
}
