namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>
/// Chooses among the several answers to one request: those that were asked for in the same way; of them, the latest run's; and
/// these in their order, the last one for good. Each of another program's records is a run of its own.
/// </summary>
internal sealed class CaptureChoice(List<Capture> captures)
{
    private const int LookAhead = 64;
    private readonly ILookup<uint, Capture> byHeaders = captures.Where(capture => capture.IsOurs).ToLookup(capture => capture.Context.Headers);
    private readonly Dictionary<long, ILookup<uint, Capture>> byChain = [];
    private readonly Dictionary<(uint? Headers, uint? Chain), Turns> turns = [];

    public static bool Fits(Capture capture, DownloadRequest request) =>
        capture.Status != 304 || (request.Header("If-None-Match") ?? request.Header("If-Modified-Since")) is not null;

    public Capture? Next(DownloadRequest request, RequestContext context)
    {
        var headers = byHeaders.Contains(context.Headers) ? context.Headers : default(uint?);
        var alike = headers is null ? captures.Where(capture => capture.IsOurs) : byHeaders[context.Headers];
        if (!byChain.TryGetValue(headers ?? -1L, out var chains))
        {
            byChain[headers ?? -1L] = chains = alike.ToLookup(capture => capture.Context.Chain);
        }
        var chain = chains.Contains(context.Chain) ? context.Chain : default(uint?);
        if (!turns.TryGetValue((headers, chain), out var found))
        {
            turns[(headers, chain)] = found = new Turns(LatestRun(chain is null ? alike : chains[context.Chain], request));
        }
        return found.Next(context.Cookies);
    }

    private List<Capture> LatestRun(IEnumerable<Capture> ours, DownloadRequest request)
    {
        bool WasRetried(Capture capture) => capture.MayPass && !request.AcceptStatus.Contains(capture.Status);
        var foreign = captures.Where(capture => !capture.IsOurs && Fits(capture, request))
            .OrderBy(capture => !WasRetried(capture)).ThenBy(capture => capture.Time).TakeLast(1).ToList();
        var run = ours.Where(capture => Fits(capture, request)).GroupBy(capture => capture.Time).MaxBy(group => group.Key)?.ToList();
        return run is null || (foreign is [var other] && other.Time > run[0].Time)
            ? foreign
            : [.. run.SkipLast(1).Where(capture => !WasRetried(capture)), run[^1]];
    }

    private sealed class Turns(List<Capture> answers)
    {
        private int next;

        /// <summary>Passes over the answers that a visitor got, if the request has a member's cookies by now.</summary>
        public Capture? Next(uint cookies)
        {
            if (next == answers.Count)
            {
                return next == 0 ? null : answers[^1];
            }
            next = Math.Max(next, answers.FindIndex(next, Math.Min(LookAhead, answers.Count - next), capture => capture.Context.Cookies == cookies));
            return answers[next++];
        }
    }
}
