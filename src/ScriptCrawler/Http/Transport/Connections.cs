using System.Collections.Concurrent;
using System.Text;
using ScriptCrawler.Http.Addresses;
using ScriptCrawler.Http.Transport.Tls;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Transport;

/// <summary>The connection pools, one for each route and made when first used, and what is known of each https origin.</summary>
internal sealed class Connections(AddressGuard guard, CertificateValidator certificates, TimeProvider time) : IDisposable
{
    public const int HeaderKilobytes = 256;

    private readonly ConcurrentDictionary<string, HttpsOrigin> origins = new();
    private readonly Dictionary<Route, HttpMessageInvoker> pools = [];
    private readonly Lock gate = new();

    public CertificateValidator Certificates => certificates;

    /// <summary>Null for an http URL.</summary>
    public HttpsOrigin? OriginOf(WebUrl url) => url.IsHttps ? origins.GetOrAdd(url.HostKey, static (_, time) => new HttpsOrigin(time), time) : null;

    /// <summary>Sends over a kept-alive connection if there is one.</summary>
    public Task<HttpResponseMessage> SendPooledAsync(HttpRequestMessage message, Route route, CancellationToken cancellation)
    {
        HttpMessageInvoker? pool;
        lock (gate)
        {
            if (!pools.TryGetValue(route, out pool))
            {
                pools[route] = pool = MakePool(route);
            }
        }
        return pool.SendAsync(message, cancellation);
    }

    /// <summary>Sends over a new connection, which closes once the response has been read.</summary>
    public async Task<HttpResponseMessage> SendAloneAsync(HttpRequestMessage message, Route route, CancellationToken cancellation)
    {
        using var pool = MakePool(route);
        return await pool.SendAsync(message, cancellation);
    }

    public void Dispose()
    {
        lock (gate)
        {
            foreach (var pool in pools.Values)
            {
                pool.Dispose();
            }
        }
    }

    private static string HostOf(SocketsHttpConnectionContext context)
    {
        var host = context.DnsEndPoint.Host;
        return host.Contains(':') ? WebUrl.NormalizeHost($"[{host.Trim('[', ']')}]") ?? host : host;
    }

    private HttpMessageInvoker MakePool(Route route)
    {
        var handler = MakeHandler(route);
        handler.PlaintextStreamFilter = (context, _) => new(context.NegotiatedHttpVersion.Major == 1
            ? new LenientConnection(context.PlaintextStream)
            : new Http2Connection(context.PlaintextStream));
        if (route.Proxy is not { } proxy)
        {
            handler.ConnectCallback = (context, cancellation) => new(guard.ConnectAsync(HostOf(context), context.DnsEndPoint.Port, cancellation));
        }
        else if (route.IsHttps && proxy.IsHttp)
        {
            handler.ConnectCallback = (context, cancellation) =>
                ProxyTunnel.OpenAsync(MakeHandler(route), proxy, $"{HostOf(context)}:{context.DnsEndPoint.Port}", context.InitialRequestMessage, cancellation);
        }
        else
        {
            (handler.UseProxy, handler.Proxy) = (true, proxy.ToWebProxy());
        }
        return new HttpMessageInvoker(handler);
    }

    private SocketsHttpHandler MakeHandler(Route route)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
            ActivityHeadersPropagator = null,
#pragma warning disable CA2262 // The value is meant as kilobytes: browsers take this much.
            MaxResponseHeadersLength = HeaderKilobytes,
#pragma warning restore CA2262
            RequestHeaderEncodingSelector = (_, message) =>
            {
                // This call is the only sign that .NET has begun another attempt by itself.
                (message.Content as RequestContent)?.BeginAttempt();
                return Encoding.Latin1;
            },
            ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
            PooledConnectionIdleTimeout = TimeSpan.FromSeconds(30),
            PooledConnectionLifetime = TimeSpan.FromMinutes(10),
        };
        if (route.IsHttps || route.Proxy?.Address.Scheme == "https")
        {
            certificates.Configure(handler.SslOptions, route);
            handler.SslOptions.CipherSuitesPolicy = route.OffersAllCiphers ? CipherSuites.All : null;
        }
        return handler;
    }
}
