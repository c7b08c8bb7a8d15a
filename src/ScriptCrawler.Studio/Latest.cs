using System.Runtime.CompilerServices;

namespace ScriptCrawler.Studio;

/// <summary>A value that changes. A slow reader skips to the newest, and so never holds up the writer.</summary>
internal sealed class Latest<T>(T value)
{
    private readonly Lock gate = new();
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public T Value => value;

    public void Update(Func<T, T> change)
    {
        lock (gate)
        {
            value = change(value);
            changed.SetResult();
            changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    /// <summary>The value now, and after each change.</summary>
    public async IAsyncEnumerable<T> ReadAllAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        while (true)
        {
            T current;
            Task next;
            lock (gate)
            {
                (current, next) = (value, changed.Task);
            }
            yield return current;
            await next.WaitAsync(cancellation);
        }
    }
}
