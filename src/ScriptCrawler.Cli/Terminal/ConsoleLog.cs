using Microsoft.Extensions.Logging;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Cli.Terminal;

/// <summary>The log on standard error.</summary>
internal sealed class ConsoleLog(LogLevel least) : ILogger
{
    private readonly Lock gate = new();
    private List<(LogLevel Level, string Message)>? held;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= least && logLevel != LogLevel.None;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel))
        {
            return;
        }
        var message = formatter(state, exception) + (exception is null ? "" : $"\n  {ScriptErrors.Describe(exception)}");
        lock (gate)
        {
            if (held is null)
            {
                Write(logLevel, message);
            }
            held?.Add((logLevel, message));
        }
    }

    /// <summary>Keeps messages back for a short while, so that another line can go first.</summary>
    public HeldMessages Hold()
    {
        held = [];
        return new HeldMessages(this);
    }

    private static void Write(LogLevel level, string message)
    {
        var (label, tone) = level switch
        {
            // The compiler's messages have their label after the place, where editors look for it.
            _ when message.AsSpan().Contains("): error", StringComparison.Ordinal) || message.AsSpan().Contains("): warning", StringComparison.Ordinal) => ("", Tone.Plain),
            >= LogLevel.Error => ("error: ", Tone.Bad),
            LogLevel.Warning => ("warning: ", Tone.Caution),
            _ => ("", Tone.Plain),
        };
        Screen.WriteError(message, label, tone);
    }

    private void Release(string? firstLine)
    {
        lock (gate)
        {
            if (firstLine is not null && IsEnabled(LogLevel.Information))
            {
                Write(LogLevel.Information, firstLine);
            }
            foreach (var (level, message) in held ?? [])
            {
                Write(level, message);
            }
            held = null;
        }
    }

    internal sealed class HeldMessages(ConsoleLog log) : IDisposable
    {
        // A top level that works for long must not look silent.
        private readonly Timer patience = new(_ => log.Release(null), null, TimeSpan.FromSeconds(10), Timeout.InfiniteTimeSpan);

        public void ReleaseAfter(string firstLine) => log.Release(firstLine);

        public void Dispose()
        {
            patience.Dispose();
            log.Release(null);
        }
    }
}
