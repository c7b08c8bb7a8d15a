using ScriptCrawler.Http;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Cli.Dev.Keeping;

/// <summary>One request of a run, and its final answer.</summary>
internal sealed record Exchange(DownloadRequest Request, Answer Answer);

/// <summary>Answers one run's requests from what is kept, and fetches and keeps the rest.</summary>
/// <param name="script">Names the version of the script.</param>
internal sealed class Keeper(KeptAnswers kept, Spider spider, string script) : IDownloadMiddleware
{
    // Beyond this many repeats, a script is taken to be waiting for the page to change.
    private const int MostReuses = 100;
    private readonly Lock gate = new();
    private readonly Dictionary<RequestKey, int> repeats = [];
    private readonly Dictionary<Occasion, Exchange> exchanges = [];
    private readonly HashSet<Occasion> fetched = [];
    private bool hasPosted;

    /// <summary>How many requests were really made, robots.txt and retries aside.</summary>
    public int Fetched { get; private set; }

    /// <summary>Read it when the run has ended.</summary>
    public IReadOnlyList<Exchange> Exchanges => [.. exchanges.OrderBy(exchange => exchange.Key.Repeats).Select(exchange => exchange.Value)];

    public Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        var (key, manner) = (RequestKey.Of(request), MannerOf(request));
        Occasion occasion;
        Answer? answer;
        lock (gate)
        {
            occasion = NextOccasion(key);
            answer = fetched.Contains(occasion) ? null : Find(occasion, manner);
            if (answer is not null)
            {
                exchanges[occasion] = new Exchange(request.Copy(), answer);
            }
        }
        return answer is not null
            ? Task.FromResult(answer.Replay(request, spider))
            : kept.Visit.FetchAsync(request, next, spider, fresh => Keep(occasion, request, new KeptAnswer(fresh, script, manner)), cancellation);
    }

    /// <summary>Whether other headers, other settings or a login might have got the page.</summary>
    private static bool IsRefusal(Answer answer) => answer is not ResponseAnswer { Status: < 300 or 301 or 308 or 404 or 410 };

    /// <summary>A retry is the same occasion as the try that failed.</summary>
    private Occasion NextOccasion(RequestKey key)
    {
        var last = new Occasion(spider.Settings.Mirror, key, repeats.GetValueOrDefault(key, -1));
        var occasion = exchanges.GetValueOrDefault(last) is { Answer.MayPass: true } ? last : last with { Repeats = last.Repeats + 1 };
        repeats[key] = occasion.Repeats;
        return occasion;
    }

    private Answer? Find(Occasion occasion, string manner)
    {
        if (kept.Answers.TryGetValue(occasion, out var same))
        {
            var isWorthAnotherTry = IsRefusal(same.Answer) && same.Script != script && (same.Manner != manner || hasPosted);
            return isWorthAnotherTry ? null : same.Answer;
        }
        // An edit asks once more for a page that an earlier version has fetched.
        return occasion.Repeats <= MostReuses && !hasPosted
            && kept.Answers.TryGetValue(occasion with { Repeats = occasion.Repeats - 1 }, out var earlier) && earlier.Script != script && !IsRefusal(earlier.Answer)
            ? (kept.Answers[occasion] = earlier).Answer
            : null;
    }

    private void Keep(Occasion occasion, DownloadRequest request, KeptAnswer fresh)
    {
        lock (gate)
        {
            kept.Answers[occasion] = fresh;
            exchanges[occasion] = new Exchange(request.Copy(), fresh.Answer);
            Fetched += fetched.Add(occasion) && !occasion.Request.IsRobotsFile ? 1 : 0;
            hasPosted |= occasion.Request.Method is not ("GET" or "HEAD");
        }
    }

    private string MannerOf(DownloadRequest request)
    {
        var settings = spider.Settings;
        return string.Join('\n', request.Headers.Where(header => header.Key != "Referer"))
            + (settings.Timeout, settings.MaxBodySize, settings.Proxy, settings.VerifyTls, settings.AllowPrivateAddresses, settings.Offline, settings.BrowserPath)
            + string.Join(' ', spider.Declared.Domains.Hosts);
    }
}
