using ScriptCrawler.Http.Addresses;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Http.Middleware;

/// <summary>
/// Keeps credentials from hosts that they were not meant for, and sends a URL's own as Basic authentication. It comes
/// after the script's middleware, so it covers the headers that those add.
/// </summary>
internal sealed class CredentialMiddleware(HttpOptions options, NamedHosts namedHosts) : IDownloadMiddleware
{
    private static readonly string[] Credentials = ["Authorization", "Proxy-Authorization", "Cookie"];

    private readonly Headers settings = new(options.Headers);

    public static void RemoveCredentials(DownloadRequest request) => Array.ForEach(Credentials, name => request.Headers.Remove(name));

    /// <summary>The Authorization value for an escaped "user:password".</summary>
    public static string Basic(ReadOnlySpan<char> userInfo) =>
        "Basic " + Convert.ToBase64String(PercentEncoding.Decode(userInfo.Contains(':') ? userInfo : $"{userInfo}:"));

    public Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        // A script's middleware may send one request twice, and must not find the first try's cookies on it.
        request = request.Copy();
        if (request.CrossedOrigin)
        {
            RemoveCredentials(request);
        }
        foreach (var name in Credentials)
        {
            if (settings[name] is { } value && request.Header(name) == value && !namedHosts.Contains(request.Target.Host))
            {
                request.Headers.Remove(name);
            }
        }
        if (!request.Target.UserInfo.IsEmpty)
        {
            request.Headers["Authorization"] ??= Basic(request.Target.UserInfo);
        }
        return next(request, cancellation);
    }
}
