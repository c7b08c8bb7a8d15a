namespace ScriptCrawler.Threading;

/// <summary>Wakes one waiting loop. A signal that comes before the wait is kept for it.</summary>
internal sealed class AsyncSignal(TimeProvider time)
{
    private TaskCompletionSource signal = NewSignal();

    public void Signal() => Volatile.Read(ref signal).TrySetResult();

    /// <summary>Returns at a signal, after the time given, or when cancelled; it does not throw.</summary>
    public async Task WaitAsync(TimeSpan? longest, CancellationToken cancellation)
    {
        using var registration = cancellation.UnsafeRegister(static wakeup => ((AsyncSignal)wakeup!).Signal(), this);
        using var alarm = longest is { } wait
            ? time.CreateTimer(_ => Signal(), null, TimeSpan.FromMilliseconds(Math.Clamp(wait.TotalMilliseconds + 1, 1, int.MaxValue)), Timeout.InfiniteTimeSpan)
            : null;
        await signal.Task;
        Interlocked.Exchange(ref signal, NewSignal());
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
