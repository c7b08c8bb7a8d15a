using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Requests;

/// <summary>Fetches for all tabs, through the download chain.</summary>
internal sealed class Fetcher(Downloader downloader)
{
    private static readonly string[] DocumentOnlyHeaders = ["Accept", "Referer", "Origin", "Range", "Content-", "If-", "Idempotency-Key"];
    private readonly HostLimiter limiter = new();
    private readonly AssetCache assets = new();
    private readonly ConcurrentDictionary<string, bool> warnings = [];

    /// <summary>The page itself, as it is before any script has run.</summary>
    public async Task<DownloadResponse> FetchDocumentAsync(DownloadRequest page, CancellationToken cancellation)
    {
        var plain = page.Copy();
        (plain.Render, plain.Notes) = (false, new DownloadNotes());
        try
        {
            var result = await SendLimitedAsync(plain, downloader.DownloadSubRequestAsync, cancellation);
            return result as DownloadResponse ?? throw new PageException(((DownloadSkipped)result).Reason, $"{page.Target.Host} is a private address.");
        }
        finally
        {
            page.Notes?.ReachedNetwork |= plain.Notes.ReachedNetwork;
            page.Notes?.Latency = plain.Notes.Latency;
        }
    }

    /// <summary>Something that the page asks for. Null if the download fails, which the page sees as a network error.</summary>
    public async Task<DownloadResponse?> FetchSubresourceAsync(DownloadRequest page, PausedRequest paused, CancellationToken cancellation)
    {
        if (AssetCache.Covers(paused) && assets.Find(paused.Url!) is { } kept)
        {
            return kept;
        }
        try
        {
            var request = RequestFor(page, paused);
            var response = await DownloadAsync(request, cancellation);
            page.OnSubresource?.Invoke(request, response);
            downloader.Log.LogDebug("{Page} asks for {Url}: {Status}", page.Target.Display, paused.Url!.Display, response.Status);
            if (AssetCache.Covers(paused))
            {
                assets.Offer(response);
            }
            return response;
        }
        catch (PageException error)
        {
            Report(page, error.Reason, $"{paused.Url!.Display}: {error.Message}");
            return null;
        }
    }

    /// <summary>Warns of the first page that goes without something for each reason. The rest show in the verbose log.</summary>
    public void Report(DownloadRequest page, string reason, string what) => downloader.Log.Log(
        warnings.TryAdd(reason, true) ? LogLevel.Warning : LogLevel.Debug, "{Page} is rendered without {What}", page.Target.Display, what);

    private static DownloadRequest RequestFor(DownloadRequest page, PausedRequest paused)
    {
        var request = new DownloadRequest(paused.Url!) { Method = paused.Method, Body = paused.Body };
        foreach (var (name, value) in paused.Headers)
        {
            request.Headers.Add(name, value);
        }

        // The jar supplies the cookies.
        request.Headers.Remove("Cookie");
        request.Headers["User-Agent"] = page.Header("User-Agent");
        if (request.Target.HasSameOrigin(page.Target))
        {
            foreach (var (name, value) in page.Headers.Where(header => !IsForDocumentOnly(header.Key)))
            {
                request.Headers[name] ??= value;
            }
        }
        else
        {
            // A redirect must not take the settings' credentials along. The browser has decided about the page's own.
            request.CrossedOrigin = paused.IsRedirected && !paused.Headers.ContainsKey("Authorization");
        }
        return request;
    }

    private static bool IsForDocumentOnly(string name) => DocumentOnlyHeaders.Any(
        known => known.EndsWith('-') ? name.StartsWith(known, StringComparison.OrdinalIgnoreCase) : name.Equals(known, StringComparison.OrdinalIgnoreCase));

    private async Task<DownloadResponse> DownloadAsync(DownloadRequest request, CancellationToken cancellation)
    {
        while (true)
        {
            // Any other result means that robots.txt was fetched first, and the request must be sent again.
            switch (await SendLimitedAsync(request, downloader.DownloadSubRequestIfAllowedAsync, cancellation))
            {
                case DownloadResponse response:
                    return response;
                case DownloadSkipped { Reason: Failures.PrivateAddress }:
                    throw new PageException(Failures.PrivateAddress, "It is a private address. To allow those, set AllowPrivateAddresses.");
                case DownloadSkipped skipped:
                    throw new PageException(skipped.Reason, "robots.txt forbids it. On a site of your own, set ObeyRobots to false.");
            }
        }
    }

    private Task<DownloadResult> SendLimitedAsync(DownloadRequest request, DownloadStep download, CancellationToken cancellation) =>
        limiter.RunAsync(request.Target.HostKey, downloader.Options.HostConcurrency, () => download(request, cancellation), cancellation);
}
