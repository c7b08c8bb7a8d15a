namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>
/// Chooses among the several answers to one request. It narrows them to those with the same headers, to the latest crawl's, and
/// to those at the same point of the same redirects. These are given in their order, and the last one for good.
/// </summary>
internal sealed class CaptureChoice(List<Capture> captures, ArchiveIndex index)
{
    private const int LookAhead = 64;

    // No hash has this value. It stands for all the answers, when none is like the request.
    private const long Any = -1;
    private readonly ILookup<long, Capture> byHeaders = captures.ToLookup(capture => capture.IsOurs ? capture.Context.Headers : Any);
    private readonly Dictionary<long, (List<Capture> All, ILookup<long, Capture> ByChain)> crawls = [];
    private readonly Dictionary<(long Headers, long Chain), Turns> turns = [];

    public static bool Fits(Capture capture, DownloadRequest request) =>
        capture.Status != 304 || (request.Header("If-None-Match") ?? request.Header("If-Modified-Since")) is not null;

    public Capture? Next(DownloadRequest request, RequestContext context)
    {
        var headers = byHeaders.Contains(context.Headers) ? context.Headers : Any;
        if (!crawls.TryGetValue(headers, out var crawl))
        {
            var all = LatestCrawl(headers == Any ? captures.Where(capture => capture.IsOurs) : byHeaders[headers], request);
            crawls[headers] = crawl = (all, all.ToLookup(capture => (long)capture.Context.Chain));
        }
        var chain = crawl.ByChain.Contains(context.Chain) ? context.Chain : Any;
        if (!turns.TryGetValue((headers, chain), out var found))
        {
            List<Capture> answers = chain == Any ? crawl.All : [.. crawl.ByChain[chain]];
            var used = answers.Where((capture, place) => place == answers.Count - 1 || !WasRetried(capture, request));
            turns[(headers, chain)] = found = new Turns([.. used]);
        }
        return found.Next(context.Cookies);
    }

    private static bool WasRetried(Capture capture, DownloadRequest request) =>
        capture.MayPass && !request.AcceptStatus.Contains(capture.Status);

    /// <summary>Each of another program's records is a crawl of its own.</summary>
    private List<Capture> LatestCrawl(IEnumerable<Capture> ours, DownloadRequest request)
    {
        var foreign = byHeaders[Any].Where(capture => Fits(capture, request))
            .OrderBy(capture => !WasRetried(capture, request)).ThenBy(capture => capture.Time).TakeLast(1).ToList();
        var crawl = ours.Where(capture => Fits(capture, request)).GroupBy(capture => index.CrawlOf(capture.Time)).MaxBy(group => group.Key);
        if (crawl is null || (foreign is [var other] && other.Time > crawl.Max(capture => capture.Time)))
        {
            return foreign;
        }
        // A page that was in flight when a job was killed is fetched again, and the later answer is the one that was used.
        var lastRuns = crawl.GroupBy(capture => capture.Context)
            .ToDictionary(alike => alike.Key, alike => alike.Max(capture => capture.Time));
        return [.. crawl.Where(capture => capture.Time == lastRuns[capture.Context]).OrderBy(capture => capture.Time)];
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
            var ahead = Math.Min(LookAhead, answers.Count - next);
            next = Math.Max(next, answers.FindIndex(next, ahead, capture => capture.Context.Cookies == cookies));
            return answers[next++];
        }
    }
}
