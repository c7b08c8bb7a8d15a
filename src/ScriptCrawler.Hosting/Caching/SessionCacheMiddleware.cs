using ScriptCrawler.Http;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Caching;

/// <summary>One request of a run, and its final result.</summary>
internal sealed record Exchange(DownloadRequest Request, RecordedResult Result);

/// <summary>Answers one run's requests from what is cached, and fetches and keeps the rest.</summary>
/// <param name="script">Names the version of the script.</param>
internal sealed class SessionCacheMiddleware(SessionCache cache, Spider spider, string script) : IDownloadMiddleware
{
    // Beyond this many repeats, a script is taken to be waiting for the page to change.
    private const int MostReuses = 100;
    private readonly Lock gate = new();
    private readonly Dictionary<RequestKey, int> repeats = [];
    private readonly Dictionary<CacheKey, Exchange> exchanges = [];
    private readonly HashSet<CacheKey> fetched = [];
    private bool hasPosted;

    /// <summary>How many requests were really made, robots.txt and retries aside.</summary>
    public int Fetched { get; private set; }

    /// <summary>Read it when the run has ended.</summary>
    public IReadOnlyList<Exchange> Exchanges => [.. exchanges.OrderBy(exchange => exchange.Key.Repeats).Select(exchange => exchange.Value)];

    public Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        var (key, variant) = (RequestKey.Of(request), VariantOf(request));
        CacheKey cacheKey;
        RecordedResult? result;
        lock (gate)
        {
            cacheKey = NextKey(key);
            result = fetched.Contains(cacheKey) ? null : Find(cacheKey, variant);
            if (result is not null)
            {
                exchanges[cacheKey] = new Exchange(request.Copy(), result);
            }
        }
        return result is not null
            ? Task.FromResult(result.Replay(request, spider))
            : cache.Fetcher.FetchAsync(request, next, spider, fresh => Keep(cacheKey, request, new CacheEntry(fresh, script, variant)), cancellation);
    }

    /// <summary>Whether other headers, other settings or a login might have got the page.</summary>
    private static bool IsRefusal(RecordedResult result) => result is not RecordedResponse { Status: < 300 or 301 or 308 or 404 or 410 };

    /// <summary>A retry has the same key as the try that failed.</summary>
    private CacheKey NextKey(RequestKey key)
    {
        var last = new CacheKey(spider.Settings.Mirror, key, repeats.GetValueOrDefault(key, -1));
        var cacheKey = exchanges.GetValueOrDefault(last) is { Result.MayPass: true } ? last : last with { Repeats = last.Repeats + 1 };
        repeats[key] = cacheKey.Repeats;
        return cacheKey;
    }

    private RecordedResult? Find(CacheKey cacheKey, string variant)
    {
        if (cache.Results.TryGetValue(cacheKey, out var same))
        {
            var isWorthAnotherTry = IsRefusal(same.Result) && same.Script != script && (same.Variant != variant || hasPosted);
            return isWorthAnotherTry ? null : same.Result;
        }
        // An edit asks once more for a page that an earlier version has fetched.
        return cacheKey.Repeats <= MostReuses && !hasPosted
            && cache.Results.TryGetValue(cacheKey with { Repeats = cacheKey.Repeats - 1 }, out var earlier) && earlier.Script != script && !IsRefusal(earlier.Result)
            ? (cache.Results[cacheKey] = earlier).Result
            : null;
    }

    private void Keep(CacheKey cacheKey, DownloadRequest request, CacheEntry fresh)
    {
        lock (gate)
        {
            cache.Results[cacheKey] = fresh;
            exchanges[cacheKey] = new Exchange(request.Copy(), fresh.Result);
            Fetched += fetched.Add(cacheKey) && !cacheKey.Request.IsRobotsFile ? 1 : 0;
            hasPosted |= cacheKey.Request.Method is not ("GET" or "HEAD");
        }
    }

    private string VariantOf(DownloadRequest request)
    {
        var settings = spider.Settings;
        return string.Join('\n', request.Headers.Where(header => header.Key != "Referer"))
            + (settings.Timeout, settings.MaxBodySize, settings.Proxy, settings.VerifyTls, settings.Http2, settings.AllowPrivateAddresses, settings.Offline, settings.BrowserPath)
            + string.Join(' ', spider.Declared.Domains.Hosts);
    }
}
