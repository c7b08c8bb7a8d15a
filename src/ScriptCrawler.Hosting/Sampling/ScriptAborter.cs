using System.Runtime;
using Microsoft.Extensions.Logging;

namespace ScriptCrawler.Hosting.Sampling;

/// <summary>Lets a run that is given up be silenced, and its code be ended even in an endless loop.</summary>
/// <param name="givenUp">From then on, what the run logs is dropped.</param>
internal sealed class ScriptAborter(ILogger log, CancellationToken givenUp) : ILogger, IDisposable
{
    private readonly CancellationTokenSource aborting = new();

    /// <summary>Runs script code on this thread, until it returns or is aborted.</summary>
    public void Run(Action code)
    {
        // Aborting a thread is unsafe for the state that it works on. Here that is a run which is being thrown away, and the
        // alternative is a core that spins, or memory that fills, until the command ends.
#pragma warning disable SYSLIB0046
        ControlledExecution.Run(code, aborting.Token);
#pragma warning restore SYSLIB0046
    }

    /// <summary>Does not wait: a thread that is in a system call ends only when that returns.</summary>
    public void Abort() => _ = aborting.CancelAsync();

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => !givenUp.IsCancellationRequested && log.IsEnabled(logLevel);

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            log.Log(logLevel, eventId, state, exception, formatter);
        }
    }

    public void Dispose()
    {
        // An abort that is under way still needs the source.
        if (!aborting.IsCancellationRequested)
        {
            aborting.Dispose();
        }
    }
}
