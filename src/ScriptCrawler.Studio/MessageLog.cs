using Microsoft.Extensions.Logging;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Studio;

/// <summary>Keeps a run's first warnings and errors for the page, and counts the rest.</summary>
/// <param name="terminal">Gets all that is logged.</param>
internal sealed class MessageLog(string fileName, ILogger terminal) : ILogger
{
    private const int MostKept = 30;
    private readonly List<Message> kept = [];
    private int others;

    public IReadOnlyList<Message> Messages
    {
        get
        {
            lock (kept)
            {
                return others == 0 ? [.. kept] : [.. kept, new Message(Severity.Warning, $"… and {others:N0} more, which the terminal shows.")];
            }
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning || terminal.IsEnabled(logLevel);

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        terminal.Log(logLevel, eventId, state, exception, formatter);
        if (logLevel < LogLevel.Warning)
        {
            return;
        }
        var text = formatter(state, exception) + (exception is null ? "" : $"\n{ScriptErrors.Describe(exception)}");
        lock (kept)
        {
            others += kept.Count < MostKept ? 0 : 1;
            kept.AddRange(kept.Count < MostKept ? Message.In(text, logLevel == LogLevel.Warning ? Severity.Warning : Severity.Error, fileName) : []);
        }
    }
}
