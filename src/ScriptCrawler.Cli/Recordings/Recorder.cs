using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Cli.Dev;
using ScriptCrawler.Cli.Dev.Reports;
using ScriptCrawler.Cli.Reporting;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Repairing;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Recordings;

/// <summary><c>test --record</c> for one spider.</summary>
/// <param name="fetched">Pages that have just been fetched, and are to be recorded as they came.</param>
internal sealed class Recorder(TestRequest request, ScratchFolder scratch, ILogger log, FreshSite? fetched = null)
{
    // These tell of the moment or the connection, and would make every new recording differ from the last.
    private static readonly HashSet<string> PassingHeaders = new(StringComparer.OrdinalIgnoreCase)
    {
        "Age", "Alt-Svc", "CF-Cache-Status", "CF-Ray", "Connection", "Date", "Expires", "Keep-Alive", "NEL", "Report-To", "Server-Timing", "Transfer-Encoding",
        "Via", "X-Amz-Cf-Id", "X-Amz-Cf-Pop", "X-Amzn-Trace-Id", "X-Cache", "X-Cache-Hits", "X-Request-Id", "X-Runtime", "X-Served-By", "X-Timer",
    };

    private readonly string folder = Recording.FolderOf(request.ScriptPath);

    public Task<bool> RecordAsync(CompiledScript script, CancellationToken cancellation) =>
        RecordAsync(script, request.ForRecording(new RecordingReader(request.ScriptPath).TryReadTerms()), cancellation);

    public async Task<bool> RecordAsync(CompiledScript script, RecordingTerms terms, CancellationToken cancellation)
    {
        var (live, recording) = await SampleAsync(script, terms, cancellation);
        if (!live.Stats.Succeeded)
        {
            return Refuse("the run failed", live);
        }

        // The items are those of a replay, which sees placeholders where the live run saw secrets.
        var replay = new Replay(recording);
        var replayed = await replay.RunAsync(script, Replay.HostOptions(scratch, NullLogger.Instance), cancellation);
        if (!replayed.Stats.Succeeded || replay.Missing.Count + replay.Unreached.Count > 0)
        {
            return Refuse("a replay does not repeat the run. Do its requests depend on the time, on chance or on a secret?", replayed);
        }
        var size = RecordingWriter.Replace(folder, recording with { Items = replayed.Items });
        Screen.WriteOutput(
            $" {Wording.Count(live.Pages, "page")} and {Wording.Count(replayed.Items.Count, "item")} in {folder}/ ({Wording.Size(size)})",
            $"{request.ScriptPath}: recorded",
            Tone.Good);
        Report.FailedPages(live);
        WarnOfUnsteadyFields(new ItemChanges(live.Items, replayed.Items, terms.Ignored));
        return true;
    }

    private static RecordedExchange WithoutPassingHeaders(RecordedExchange recorded) => recorded.Result is RecordedResponse response
        ? recorded with { Result = response with { Headers = new Headers(response.Headers.Where(header => !PassingHeaders.Contains(header.Key))) } }
        : recorded;

    private async Task<(Sample, Recording)> SampleAsync(CompiledScript script, RecordingTerms terms, CancellationToken cancellation)
    {
        using var run = new SampleRun(script, terms.Inputs, Replay.HostOptions(scratch, log), cancellation);
        await run.DeclareAsync();
        if (fetched is null)
        {
            log.LogInformation("{Opening}", Summary.Opening(run.Spider));
        }
        var middleware = fetched?.ConnectTo(run.Spider) ?? new SessionCacheMiddleware(new SessionCache(scratch), run.Spider, script.Key);
        var sample = await FetchProgress.ShowAsync(run.CrawlAsync(terms.Pages, middleware), () => middleware.Fetched, log);
        var secrets = new Secrets(terms.Inputs, middleware.Exchanges, run.Spider.Cookies);
        List<RecordedExchange> answers = [.. middleware.Exchanges.Select(secrets.Hide).Select(WithoutPassingHeaders)];
        if (answers.Find(recorded => secrets.AreIn(recorded.Result)) is { } telling)
        {
            log.LogWarning("The text of {Page} repeats a credential or a cookie, and pages are kept as they came. Look before you share the recording.", telling.Request);
        }
        return (sample, new Recording(terms with { Inputs = request.ToStore(secrets.Inputs) }, answers, []));
    }

    private void WarnOfUnsteadyFields(ItemChanges changes)
    {
        if (!changes.IsEmpty)
        {
            var options = string.Concat(changes.Changed.SelectMany(fields => fields).Select(field => $" --ignore {field.Name}").Distinct());
            var advice = options.Length > 0 ? $" If they depend on the time or on chance, record with{options}" : "";
            log.LogWarning("The items of a replay differ from those of the run: {Changes}.{Advice}", changes, advice);
        }
    }

    private bool Refuse(string why, Sample sample)
    {
        Screen.WriteOutput($": {why}", $"{request.ScriptPath}: not recorded", Tone.Bad);
        Report.FailedPages(sample);
        Report.Errors(sample);
        if (Directory.Exists(folder))
        {
            Report.Line($"  {folder}/ is left as it was.");
        }
        return false;
    }
}
