using System.Diagnostics.CodeAnalysis;
using System.Text;
using ScriptCrawler.Http.Addresses;

namespace ScriptCrawler.Http.Transport;

/// <summary>The connection pools: one for each way of reaching servers, made when first used.</summary>
internal sealed class Connections(AddressGuard guard) : IDisposable
{
    public const int HeaderKilobytes = 256;

    private readonly List<Pool> pools = [];
    private readonly Lock gate = new();

    public HttpMessageInvoker Get(Proxy? proxy, bool verifyTls)
    {
        lock (gate)
        {
            foreach (var pool in pools)
            {
                // A connection opened while any address was allowed must not serve once that has changed.
                if (pool.Proxy == proxy && pool.VerifiesTls == verifyTls && pool.AllowsAny == guard.AllowsAny)
                {
                    return pool.Invoker;
                }
            }
            pools.Add(new Pool(proxy, verifyTls, guard.AllowsAny, new HttpMessageInvoker(MakeHandler(proxy, verifyTls))));
            return pools[^1].Invoker;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            pools.ForEach(pool => pool.Invoker.Dispose());
        }
    }

    [SuppressMessage("Security", "CA5359", Justification = "The user has turned VerifyTls off.")]
    private static void TrustAnyCertificate(SocketsHttpHandler handler) => handler.SslOptions.RemoteCertificateValidationCallback = (_, _, _, _) => true;

    private SocketsHttpHandler MakeHandler(Proxy? proxy, bool verifyTls)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = proxy is not null,
            ActivityHeadersPropagator = null,
#pragma warning disable CA2262 // The value is meant as kilobytes: browsers take this much.
            MaxResponseHeadersLength = HeaderKilobytes,
#pragma warning restore CA2262
            RequestHeaderEncodingSelector = (_, _) => Encoding.Latin1,
            ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
            PlaintextStreamFilter = LenientConnection.Wrap,
            PooledConnectionIdleTimeout = TimeSpan.FromSeconds(30),
            PooledConnectionLifetime = TimeSpan.FromMinutes(10),
        };
        if (proxy is null)
        {
            handler.ConnectCallback = (context, cancellation) => new(guard.ConnectAsync(HostOf(context), context.DnsEndPoint.Port, cancellation));
        }
        else
        {
            handler.Proxy = proxy.ToWebProxy();
        }
        if (!verifyTls)
        {
            TrustAnyCertificate(handler);
        }
        return handler;
    }

    private static string HostOf(SocketsHttpConnectionContext context)
    {
        var host = context.DnsEndPoint.Host;
        return host.Contains(':') ? Web.WebUrl.NormalizeHost($"[{host.Trim('[', ']')}]") ?? host : host;
    }

    private sealed record Pool(Proxy? Proxy, bool VerifiesTls, bool AllowsAny, HttpMessageInvoker Invoker);
}
