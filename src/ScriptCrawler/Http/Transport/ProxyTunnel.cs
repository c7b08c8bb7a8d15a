using System.Net;

namespace ScriptCrawler.Http.Transport;

/// <summary>Opens a tunnel through an HTTP proxy. .NET's own CONNECT has no credentials until a challenge, which many proxies never send.</summary>
internal static class ProxyTunnel
{
    /// <summary>The Proxy-Authorization for the tunnel that a request opens. It is not among the request's headers, which the site gets.</summary>
    public static readonly HttpRequestOptionsKey<string?> Authorization = new("Proxy-Authorization");

    /// <param name="handler">A new handler, which this disposes. It still answers a Digest or NTLM challenge.</param>
    /// <param name="authority">The site's "host:port".</param>
    public static async ValueTask<Stream> OpenAsync(SocketsHttpHandler handler, Proxy proxy, string authority, HttpRequestMessage request, CancellationToken cancellation)
    {
        (handler.UseProxy, handler.Proxy) = (true, proxy.ToWebProxy());
        using var invoker = new HttpMessageInvoker(handler);
        using var connect = new HttpRequestMessage(HttpMethod.Connect, $"http://{proxy.Address.Authority}/");
        connect.Headers.Host = authority;
        if (request.Options.TryGetValue(Authorization, out var authorization) && authorization is not null)
        {
            connect.Headers.TryAddWithoutValidation("Proxy-Authorization", authorization);
        }
        if (request.Headers.NonValidated.TryGetValues("User-Agent", out var userAgent))
        {
            connect.Headers.TryAddWithoutValidation("User-Agent", userAgent);
        }
        var response = await invoker.SendAsync(connect, cancellation);
        if (response.StatusCode != HttpStatusCode.OK)
        {
            response.Dispose();
            throw new HttpRequestException(HttpRequestError.ProxyTunnelError, "The proxy refused the tunnel.", statusCode: response.StatusCode);
        }
        return await response.Content.ReadAsStreamAsync(cancellation);
    }

    /// <summary>.NET reports any failure of a tunnel as a connection error. This gives the refusal or the failed handshake inside it.</summary>
    public static HttpRequestException Unwrap(HttpRequestException error) =>
        error.InnerException is HttpRequestException { HttpRequestError: HttpRequestError.ProxyTunnelError or HttpRequestError.SecureConnectionError } inner ? inner : error;
}
