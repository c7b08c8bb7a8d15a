using ScriptCrawler.Http.Addresses;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Middleware;

/// <summary>Adds the headers that a request does not set itself. It works on a copy, which later steps are free to change.</summary>
internal sealed class DefaultHeadersMiddleware : IDownloadMiddleware
{
    private const int LongestReferrer = 4096;

    private readonly Headers defaults;
    private readonly NamedHosts namedHosts;

    public DefaultHeadersMiddleware(HttpOptions options, NamedHosts namedHosts)
    {
        this.namedHosts = namedHosts;
        defaults = new Headers(options.Headers);
        defaults["User-Agent"] ??= options.UserAgent;
        defaults["Accept"] ??= "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
        foreach (var (name, value) in defaults)
        {
            if (HeaderText.FaultIn(name, value) is { } fault)
            {
                throw new UsageException($"In the settings: {fault}");
            }
        }
    }

    public Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        var copy = request.Copy();
        foreach (var (name, value) in defaults)
        {
            if (request.Header(name) is null && (!name.Equals("Host", StringComparison.OrdinalIgnoreCase) || GetsHostHeader(request)))
            {
                copy.Headers.Add(name, value);
            }
        }
        if (request.Referrer is { } from && ReferrerFor(from, request.Target) is { } referrer)
        {
            copy.Headers["Referer"] ??= referrer;
        }
        return next(copy, cancellation);
    }

    /// <summary>The browsers' default policy, strict-origin-when-cross-origin.</summary>
    private static string? ReferrerFor(WebUrl from, WebUrl to)
    {
        if (from.IsHttps && !to.IsHttps)
        {
            return null;
        }
        return from.HasSameOrigin(to) && from.Href.Length <= LongestReferrer ? from.Anonymous : from.Origin + "/";
    }

    /// <summary>A Host in the settings names the site that the crawl starts on. Any other server would answer it with the wrong site.</summary>
    private bool GetsHostHeader(DownloadRequest request)
    {
        var hasLeftStartHost = request.RedirectedFrom is [var first, ..] && namedHosts.IsStart(first.Host) && first.HostKey != request.Target.HostKey;
        return namedHosts.IsStart(request.Target.Host) && !hasLeftStartHost;
    }
}
