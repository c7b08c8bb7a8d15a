using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Requests;

/// <summary>Fetches for all tabs, through the download chain.</summary>
internal sealed class Fetcher(Downloader downloader)
{
    private static readonly string[] DocumentOnlyHeaders = ["Accept", "Referer", "Origin", "Range", "Content-", "If-", "Idempotency-Key"];
    private readonly HostGates gates = new();
    private readonly SharedAssets assets = new();
    private readonly ConcurrentDictionary<string, bool> warnings = [];

    /// <summary>The page itself, as it is before any script has run.</summary>
    public async Task<DownloadResponse> FetchDocumentAsync(DownloadRequest page, CancellationToken cancellation)
    {
        var plain = page.Copy();
        (plain.Render, plain.Notes) = (false, new DownloadNotes());
        try
        {
            var result = await PassGateAsync(plain, downloader.DownloadSubRequestAsync, cancellation);
            return result as DownloadResponse ?? throw new PageException(((DownloadSkipped)result).Reason, $"{page.Target.Host} is a private address.");
        }
        finally
        {
            page.Notes?.ReachedNetwork |= plain.Notes.ReachedNetwork;
            page.Notes?.Latency = plain.Notes.Latency;
        }
    }

    /// <summary>Something that the page asks for. Null if it cannot be had, which is the page's to deal with.</summary>
    public async Task<DownloadResponse?> FetchPartAsync(DownloadRequest page, PausedRequest part, CancellationToken cancellation)
    {
        if (SharedAssets.Covers(part) && assets.Find(part.Url!) is { } kept)
        {
            return kept;
        }
        try
        {
            var response = await DownloadAsync(RequestFor(page, part), cancellation);
            downloader.Log.LogDebug("{Page} asks for {Url}: {Status}", page.Target.Display, part.Url!.Display, response.Status);
            if (SharedAssets.Covers(part))
            {
                assets.Offer(response);
            }
            return response;
        }
        catch (PageException error)
        {
            Report(page, error.Reason, $"{part.Url!.Display}: {error.Message}");
            return null;
        }
    }

    /// <summary>Warns of the first page that goes without something for each reason. The rest show in the verbose log.</summary>
    public void Report(DownloadRequest page, string reason, string what) => downloader.Log.Log(
        warnings.TryAdd(reason, true) ? LogLevel.Warning : LogLevel.Debug, "{Page} is rendered without {What}", page.Target.Display, what);

    private static DownloadRequest RequestFor(DownloadRequest page, PausedRequest part)
    {
        var request = new DownloadRequest(part.Url!) { Method = part.Method, Body = part.Body };
        foreach (var (name, value) in part.Headers)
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
            request.CrossedOrigin = part.IsRedirected && !part.Headers.ContainsKey("Authorization");
        }
        return request;
    }

    private static bool IsForDocumentOnly(string name) => DocumentOnlyHeaders.Any(
        known => known.EndsWith('-') ? name.StartsWith(known, StringComparison.OrdinalIgnoreCase) : name.Equals(known, StringComparison.OrdinalIgnoreCase));

    private async Task<DownloadResponse> DownloadAsync(DownloadRequest request, CancellationToken cancellation)
    {
        while (true)
        {
            // Any other result asks for a new turn after robots.txt was fetched.
            switch (await PassGateAsync(request, downloader.DownloadSubRequestIfAllowedAsync, cancellation))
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

    private Task<DownloadResult> PassGateAsync(DownloadRequest request, DownloadStep download, CancellationToken cancellation) =>
        gates.PassAsync(request.Target.HostKey, downloader.Options.HostConcurrency, () => download(request, cancellation), cancellation);
}
