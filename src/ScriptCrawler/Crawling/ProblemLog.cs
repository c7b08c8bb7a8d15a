using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling;

/// <summary>Logs and counts what goes wrong. The first few of each kind are shown; the rest go to the verbose log.</summary>
internal sealed class ProblemLog(ILogger log, RunCounters counters, Func<Exception, string> describe, ICrawlObserver? observer)
{
    public const string ScriptError = "script error";
    private const int ShownOfEachKind = 10;
    private readonly ConcurrentDictionary<string, int> timesSeen = new();

    /// <summary>An exception is the script's fault unless it says that the page is to blame.</summary>
    public Failure FailureOf(QueuedRequest request, Exception error, int? status = null) => error switch
    {
        PageException page => new Failure(request, page.Reason, page.Message) { Status = status, Exception = error },
        RegexMatchTimeoutException slow => new Failure(
            request, "pattern too slow", $"the pattern \"{slow.Pattern}\" took more than {slow.MatchTimeout.TotalSeconds} s to match")
        {
            Status = status,
            Exception = error,
        },
        _ => new Failure(request, ScriptError, describe(error)) { Status = status, Exception = error },
    };

    public void Report(Failure failure, PageOutcome outcome)
    {
        var request = failure.Queued;
        outcome.Failure ??= failure;
        outcome.Counts.Add(Counters.Failed, failure.Reason);
        counters.NoteExample(failure.Reason, FirstLine(failure.ToString()));
        outcome.Counts.Add(Counters.ScriptErrors, failure.Reason == ScriptError ? 1 : 0);
        if (request.Has(RequestTraits.Start))
        {
            counters.NoteRefusedStart(failure.Reason, request.Url.Display);
        }
        if (observer?.Failed(failure) == true)
        {
            return;
        }
        if (failure.Reason == ScriptError)
        {
            Log(LogLevel.Error, PlaceOf(failure.Message), $"{failure.Message}\n  on {request.Url.Display}");
            return;
        }
        var source = request.Download.Referrer is { } page ? $" (linked from {page.Display})" : "";
        Log(request.Has(RequestTraits.Start) ? LogLevel.Error : LogLevel.Warning, failure.Reason, $"{failure}{source}");
    }

    public void ReportSkippedStart(QueuedRequest request, string reason, string explanation)
    {
        counters.NoteRefusedStart(reason, request.Url.Display);
        Log(LogLevel.Warning, reason, $"The start page {request.Url.Display} {explanation}");
    }

    public void ReportParked(QueuedRequest request)
    {
        counters.NoteParked(request.Callback!, request.Url.Display);
        Log(LogLevel.Warning, "callback gone", $"{request.Url.Display} is kept, not fetched: the script no longer has its callback, {request.Callback}");
    }

    /// <summary>For script code that threw outside any page: a hook, a pipeline's open or close, the start requests.</summary>
    public void ReportScriptError(Exception error, string where)
    {
        var description = describe(error);
        var counts = new Counters();
        counts.Add(Counters.ScriptErrors);
        counts.Add(Counters.Failed, ScriptError);
        counters.Add(counts);
        counters.HadErrorOutsidePages = true;
        counters.NoteExample(ScriptError, FirstLine(description));
        Log(LogLevel.Error, PlaceOf(description), $"{description}\n  in {where}");
    }

    public void ReportUnawaited(Exception error) => ReportScriptError(error, "an async lambda that nothing awaits");

    public void Log(LogLevel level, string kind, string message)
    {
        var times = timesSeen.AddOrUpdate(kind, 1, (_, earlier) => Math.Min(earlier + 1, ShownOfEachKind + 2));
        if (times == ShownOfEachKind + 1 && !log.IsEnabled(LogLevel.Debug))
        {
            log.Log(level, "{Kind}: more of these are only counted (--verbose shows each)", kind);
        }
        log.Log(times <= ShownOfEachKind ? level : LogLevel.Debug, "{Message}", message);
    }

    private static string FirstLine(string text) => text.Split('\n', 2)[0];

    private static string PlaceOf(string description) => FirstLine(description).Split(": ", 2)[0];
}
