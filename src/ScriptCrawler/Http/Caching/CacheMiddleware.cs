using Microsoft.Extensions.Logging;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Caching;

/// <summary>Keeps responses on disk. A fresh one is used as it is, a stale one is revalidated, and Offline uses any.</summary>
internal sealed class CacheMiddleware(HttpOptions options, TimeProvider time, ILogger log) : IDownloadMiddleware
{
    private readonly CacheFolder folder = new(options, log);

    public async Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        var (key, entry) = await FindAsync(request, cancellation);
        if (entry is not null && (options.Offline || IsUsable(entry, request)))
        {
            request.Notes?.FromCache = true;
            entry.Response.FetchedAt = entry.Stored;
            return entry.Response;
        }
        if (options.Offline)
        {
            throw new PageException(Failures.NotCached, $"The cache in {options.Cache} does not hold this page. Run once without Offline to fetch it.");
        }

        var conditional = request.Copy();
        var isRevalidating = entry is not null && Matches(entry, request) && AddValidators(conditional, entry.Response);
        var result = await next(conditional, cancellation);
        if (result is DownloadResponse { Status: 304 } confirmed && isRevalidating)
        {
            return Confirm(key, entry!, request, confirmed);
        }
        if (result is DownloadResponse response && IsWorthKeeping(response.Status))
        {
            folder.Write(key, EntryFor(request, response));
        }
        return result;
    }

    // 404 and 410 are stored for offline runs. An online run never uses them.
    private static bool IsWorthKeeping(int status) => status is (>= 200 and < 300) or 404 or 410 || DownloadResponse.IsRedirect(status);

    private static bool Matches(CacheEntry entry, DownloadRequest request) =>
        request.Method is "GET" or "HEAD"
        && entry.Variant == CacheKeys.Variant(request, entry.Response.Headers)
        && entry.Cookies == CacheKeys.Cookies(request, entry.Response.Headers)
        && !CacheKeys.VaryOf(entry.Response.Headers).Contains("*");

    private static bool AddValidators(DownloadRequest request, DownloadResponse stored)
    {
        var (tag, modified) = (stored.Headers["ETag"], stored.Headers["Last-Modified"]);
        var hasOwn = request.Headers.ContainsKey("If-None-Match") || request.Headers.ContainsKey("If-Modified-Since");
        if (hasOwn || request.Render || !stored.IsSuccess || (tag ?? modified) is null)
        {
            return false;
        }
        (request.Headers["If-None-Match"], request.Headers["If-Modified-Since"]) = (tag, modified);
        return true;
    }

    /// <summary>A page's first variant is stored under the request's key. Its Vary header gives the keys of the others.</summary>
    private async Task<(Fingerprint Key, CacheEntry? Entry)> FindAsync(DownloadRequest request, CancellationToken cancellation)
    {
        var key = CacheKeys.Of(request);
        var entry = await folder.ReadAsync(key, request, cancellation);
        if (entry is not null && CacheKeys.Variant(request, entry.Response.Headers) is var variant && variant != entry.Variant)
        {
            key = key.Salted(variant);
            entry = await folder.ReadAsync(key, request, cancellation);
        }
        return (key, entry);
    }

    private bool IsUsable(CacheEntry entry, DownloadRequest request)
    {
        // A redirect back to the same URL has set a cookie on the way. The cached redirect would loop.
        if (request.RedirectedFrom.Contains(request.Target))
        {
            return false;
        }
        return Matches(entry, request) && Freshness.IsFresh(entry, time.GetUtcNow()) && !Freshness.IsRefusedBy(request);
    }

    private DownloadResponse Confirm(Fingerprint key, CacheEntry entry, DownloadRequest request, DownloadResponse confirmed)
    {
        var (response, oldTag) = (entry.Response, entry.Response.Headers["ETag"]);
        Freshness.Update(response.Headers, confirmed.Headers);
        var renewed = EntryFor(request, response);
        if (Freshness.IsFresh(renewed, renewed.Stored) || response.Headers["ETag"] != oldTag)
        {
            folder.Write(key, renewed);
        }
        if (!confirmed.Headers.ContainsKey("Set-Cookie"))
        {
            response.Headers.Remove("Set-Cookie");
        }
        request.Notes?.FromCache = true;
        response.FetchedAt = renewed.Stored;
        return response;
    }

    private CacheEntry EntryFor(DownloadRequest request, DownloadResponse response) =>
        new(response, time.GetUtcNow(), CacheKeys.Variant(request, response.Headers), CacheKeys.Cookies(request, response.Headers));
}
