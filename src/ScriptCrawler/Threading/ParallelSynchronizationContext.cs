namespace ScriptCrawler.Threading;

/// <summary>Runs code on the thread pool, as if there were no context, except that an <c>async void</c> lambda cannot end the process.</summary>
/// <param name="onUnawaitedError">Gets what such a lambda throws.</param>
internal sealed class ParallelSynchronizationContext(Action<Exception> onUnawaitedError) : SynchronizationContext
{
    /// <summary>Calls the code on this thread.</summary>
    public Task RunAsync(Func<Task> code)
    {
        var outer = Current;
        SetSynchronizationContext(this);
        try
        {
            return code();
        }
        finally
        {
            SetSynchronizationContext(outer);
        }
    }

    public override void Post(SendOrPostCallback d, object? state) => ThreadPool.QueueUserWorkItem(_ =>
    {
        // The pool resets the context after each work item.
        SetSynchronizationContext(this);
        try
        {
            d(state);
        }
        catch (Exception error)
        {
            onUnawaitedError(error);
        }
    });

    public override SynchronizationContext CreateCopy() => this;
}
