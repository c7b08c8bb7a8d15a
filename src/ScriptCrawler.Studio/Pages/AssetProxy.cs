using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Browser.Requests;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Pages;

/// <summary>A style sheet, picture or font; or, with no <paramref name="Body"/>, the reason why it is missing.</summary>
internal sealed record Asset(byte[]? Body, string ContentType = "application/octet-stream", string? Problem = null);

/// <summary>
/// Fetches the styles and pictures of shown pages through the crawler's download chain, with the spider's settings. The
/// browser knows each only by a number, so it can ask for nothing that a page did not name, and contacts no other host.
/// </summary>
internal sealed partial class AssetProxy : IAsyncDisposable
{
    private const long MostBytesKept = 200 << 20;
    private readonly Downloader downloader = new(new HttpOptions(), new CookieJar(), NullLogger.Instance, TimeProvider.System);
    private readonly HostLimiter limiter = new();
    private readonly CancellationTokenSource closing = new();
    private readonly OrderedDictionary<(string Url, bool IsStyleSheet), Source> sources = [];
    private readonly ConcurrentDictionary<int, Lazy<Task<Asset>>> fetched = new();
    private CookieJar? spiderCookies;
    private long bytesKept;

    /// <summary>Takes over a spider's settings, its named hosts and its cookies.</summary>
    public void Follow(Spider spider)
    {
        downloader.Configure(spider.Settings.ToHttpOptions(), []);
        spiderCookies = spider.Cookies;
        spider.Declared.NameHostsTo(downloader);
    }

    /// <summary>
    /// The address under which the browser gets a file, or null. It is relative, because a page's styles can read attributes,
    /// and could report the studio's secret letter by letter.
    /// </summary>
    public string? AddressOf(string? href, WebUrl from, bool isStyleSheet = false)
    {
        if (href?.Trim() is not [not '#', ..] text || WebUrl.Parse(text, from) is not { } url)
        {
            return !isStyleSheet && href?.StartsWith("data:", StringComparison.OrdinalIgnoreCase) == true ? href : null;
        }
        lock (sources)
        {
            sources.TryAdd((url.Href, isStyleSheet), new Source(url, from, isStyleSheet), out var number);
            return $"../assets/{number}";
        }
    }

    /// <summary>CSS with its addresses replaced. One that is written so oddly that it is missed here is stopped by the frame's policy.</summary>
    public string Rewrite(string css, WebUrl from) => Address().Replace(css, found =>
    {
        var href = found.Groups["href"].Value.Trim();
        return href.StartsWith('#') || href.StartsWith("data:", StringComparison.OrdinalIgnoreCase) ? found.Value
            : $"{found.Groups["import"].Value} url({AddressOf(href, from, found.Groups["import"].Success) ?? "data:,"})";
    });

    /// <summary>Null if no page has named it.</summary>
    public async Task<Asset?> GetAsync(int number)
    {
        Source source;
        lock (sources)
        {
            if ((uint)number >= sources.Count)
            {
                return null;
            }
            source = sources.GetAt(number).Value;
        }
        return await fetched.GetOrAdd(number, _ => new(() => FetchAsync(number, source))).Value;
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await downloader.DisposeAsync();
        closing.Dispose();
    }

    private async Task<Asset> FetchAsync(int number, Source source)
    {
        try
        {
            var response = await DownloadAsync(source);
            if (Interlocked.Add(ref bytesKept, response.Length) > MostBytesKept)
            {
                fetched.TryRemove(number, out _);
            }
            var type = response.Headers["Content-Type"];
            if (source.IsStyleSheet)
            {
                var css = Charsets.Decode(response.Body, Charsets.InHeader(type) ?? Encoding.UTF8);
                return new Asset(Encoding.UTF8.GetBytes(Rewrite(css, response.Target)), "text/css; charset=utf-8");
            }

            // A browser tells all other pictures and fonts by their bytes, and nothing is passed on as a page or a script.
            return MediaType.Parse(type).Essence == "image/svg+xml" ? new Asset(response.Body, "image/svg+xml") : new Asset(response.Body);
        }
        catch (PageException error)
        {
            return new Asset(null, Problem: error.Reason);
        }
    }

    private async Task<DownloadResponse> DownloadAsync(Source source)
    {
        downloader.Cookies.Merge(spiderCookies?.Snapshot() ?? []);
        for (var (url, redirects) = (source.Url, 0); redirects <= downloader.Options.MaxRedirects;)
        {
            var request = new DownloadRequest(url) { Referrer = source.From, CrossedOrigin = !url.HasSameOrigin(source.Url) };
            request.Headers["Accept"] = source.IsStyleSheet ? "text/css,*/*;q=0.1" : "image/*,*/*;q=0.8";

            // Any other result means that robots.txt was fetched first, and the request must be sent again.
            switch (await limiter.RunAsync(url.HostKey, downloader.Options.HostConcurrency, () => downloader.DownloadSubRequestIfAllowedAsync(request, closing.Token), closing.Token))
            {
                case DownloadResponse { IsSuccess: true } response:
                    return response;
                case DownloadResponse moved when DownloadResponse.IsRedirect(moved.Status) && WebUrl.Parse(moved.Headers["Location"] ?? "", url) is { } next:
                    (url, redirects) = (next, redirects + 1);
                    break;
                case DownloadResponse refused:
                    throw new PageException($"HTTP {refused.Status}", "");
                case DownloadSkipped skipped:
                    throw new PageException(skipped.Reason, "");
            }
        }
        throw new PageException("too many redirects", "");
    }

    [GeneratedRegex(
        """(?<import>@import)\s*(?:"(?<href>[^"\n]*)"|'(?<href>[^'\n]*)')|(?:(?<import>@import)\s*)?\burl\(\s*(?:"(?<href>[^"\n]*)"|'(?<href>[^'\n]*)'|(?<href>[^()"'\s]+))\s*\)""",
        RegexOptions.IgnoreCase)]
    private static partial Regex Address();

    private sealed record Source(WebUrl Url, WebUrl From, bool IsStyleSheet);
}
