using System.Collections.Concurrent;
using System.Runtime;

namespace ScriptCrawler.Cli.Shell;

/// <summary>Runs code that may never end on a thread of its own, which Ctrl-C aborts. What follows an await comes back to that thread.</summary>
internal sealed class Abortable : SynchronizationContext
{
    private const int StackSize = 16 << 20;

    // Code that is blocked outside .NET cannot be aborted, and is left behind after this long.
    private static readonly TimeSpan TimeToUnwind = TimeSpan.FromMilliseconds(500);
    private readonly ConcurrentQueue<Action> pieces = new();
    private readonly object wakeup = new();
    private bool isOver;

    public static Task RunAsync(Action code, CancellationToken cancellation) => RunAsync(
        () =>
        {
            code();
            return Task.CompletedTask;
        },
        cancellation);

    public static async Task RunAsync(Func<Task> code, CancellationToken cancellation)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        // A source of its own: cancelling it blocks until the thread gives way, which it may never do.
        var abort = new CancellationTokenSource();
        var thread = new Thread(() => new Abortable().Run(code, done, abort.Token), StackSize) { IsBackground = true };
        thread.Start();
        try
        {
            await done.Task.WaitAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            _ = abort.CancelAsync();
            await done.Task.WaitAsync(TimeToUnwind, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!done.Task.IsCompleted)
            {
                // An abort does not wake Thread.Sleep.
                thread.Interrupt();
            }
            throw;
        }
    }

    public override void Post(SendOrPostCallback d, object? state)
    {
        lock (wakeup)
        {
            pieces.Enqueue(() => d(state));
            Monitor.Pulse(wakeup);
            if (isOver)
            {
                ThreadPool.QueueUserWorkItem(_ => RunLeftovers());
            }
        }
    }

    private void Run(Func<Task> code, TaskCompletionSource done, CancellationToken cancellation)
    {
        SetSynchronizationContext(this);
        try
        {
#pragma warning disable SYSLIB0046 // Made for this: nothing else stops an endless loop that was typed at a prompt.
            ControlledExecution.Run(() => Pump(code()), cancellation);
#pragma warning restore SYSLIB0046
            done.SetResult();
        }
        catch (Exception error)
        {
            done.SetException(error);
        }
    }

    private void Pump(Task task)
    {
        // Wakes the loop when the task ends on another thread.
        task.ContinueWith(_ => Post(_ => { }, null), TaskScheduler.Default);
        while (!task.IsCompleted)
        {
            NextPiece()();
        }
        lock (wakeup)
        {
            isOver = true;
        }
        ThreadPool.QueueUserWorkItem(_ => RunLeftovers());
        task.GetAwaiter().GetResult();
    }

    private Action NextPiece()
    {
        lock (wakeup)
        {
            Action? piece;
            while (!pieces.TryDequeue(out piece))
            {
                Monitor.Wait(wakeup);
            }
            return piece;
        }
    }

    /// <summary>A task that a line has started and not awaited goes on, so that a later line can await it.</summary>
    private void RunLeftovers()
    {
        while (pieces.TryDequeue(out var piece))
        {
            try
            {
                piece();
            }
            catch (Exception error)
            {
                Output.ShellOutput.Error(error.Message);
            }
        }
    }
}
