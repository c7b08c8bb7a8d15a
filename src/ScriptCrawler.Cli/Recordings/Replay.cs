using Microsoft.Extensions.Logging;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Http;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Recordings;

/// <summary>Runs a script on a recording. No request gets past it to a network, a mirror, a cache or a browser.</summary>
internal sealed class Replay(Recording recording)
{
    public const string NotRecorded = "not recorded";
    private readonly ILookup<RequestKey, RecordedResult> answers = recording.Results.ToLookup(recorded => recorded.Request, recorded => recorded.Result);
    private readonly Dictionary<RequestKey, int> timesAsked = [];

    /// <summary>The requests that the recording has no answer to.</summary>
    public List<RequestKey> Missing { get; } = [];

    /// <summary>The recorded requests that the script has not made.</summary>
    public List<RequestKey> Unreached => [.. answers.Select(same => same.Key).Where(key => !timesAsked.ContainsKey(key) && !key.IsRobotsFile)];

    /// <summary>A test stores its downloads out of the way of a real crawl's.</summary>
    public static SpiderHostOptions HostOptions(ScratchFolder scratch, ILogger log) => new() { Log = log, TrialMediaFolder = _ => scratch.NewPath() };

    public async Task<Sample> RunAsync(CompiledScript script, SpiderHostOptions hostOptions, CancellationToken cancellation)
    {
        using var run = new SampleRun(script, recording.Terms.Inputs, hostOptions, cancellation);
        await run.DeclareAsync();
        var settings = run.Spider.Settings;
        (settings.Mirror, settings.Cache, settings.Offline, settings.Proxy) = (null, null, false, "none");
        if (recording.WrittenAs == 1)
        {
            (settings.IgnoreParameters, settings.MaxPathRepeats, settings.FollowsRoutes) = ([], null, false);
        }
        return await run.CrawlAsync(recording.Terms.Pages, new Responses(this, run.Spider), dropsSeenHops: recording.WrittenAs == 1);
    }

    private RecordedResult AnswerTo(DownloadRequest request)
    {
        var key = RequestKey.Of(request);
        lock (timesAsked)
        {
            if (Array.Find([key, key with { Body = Secrets.Placeholder }], answers.Contains) is { } known)
            {
                var earlier = timesAsked.GetValueOrDefault(known);
                timesAsked[known] = earlier + 1;
                return answers[known].ElementAtOrDefault(earlier) ?? answers[known].Last();
            }
            // The crawler's own request for a site's rules is no doing of the script; the page that it is for is reported.
            if (key.IsRobotsFile && request.KeepFirst is not null)
            {
                return new RecordedResponse(404, new Headers(), []);
            }
            Missing.Add(key);
            return new RecordedFailure(NotRecorded, "it is not in the recording");
        }
    }

    private sealed class Responses(Replay replay, Spider spider) : IDownloadMiddleware
    {
        public Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation) =>
            Task.FromResult(replay.AnswerTo(request).Replay(request, spider));
    }
}
