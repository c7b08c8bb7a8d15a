using System.Diagnostics;
using ScriptCrawler.Http.Transport.Tls;

namespace ScriptCrawler.Http.Transport;

/// <summary>
/// Sends one request until a response begins. It is sent again where the fault was the connection's and that cannot make
/// the server act twice. None of this counts against Retries.
/// </summary>
/// <param name="issuers">Null if missing certificates are not to be fetched.</param>
internal sealed class Exchange(DownloadRequest request, Route route, bool allowsHttp2, Connections connections, IssuerDownloader? issuers)
{
    private const int MaxRefusals = 4;

    private readonly HttpsOrigin? origin = connections.OriginOf(request.Target);
    private HttpRequestMessage? message;
    private bool needsNewConnection;
    private int refusals;
    private int issuersFetched;

    /// <summary>Whether it is certain that nothing was sent of a request that must not be repeated.</summary>
    /// <remarks>With an Expect header, the headers are sent before the body is asked for.</remarks>
    public bool IsUnsent => message?.Content is RequestContent { HasStarted: false } && !message.Headers.NonValidated.Contains("Expect") && !request.IsIdempotent();

    public async Task<HttpResponseMessage> SendAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var offersHttp2 = allowsHttp2 && origin is { RequiresHttp11: false };
            message = RequestMessages.From(request, route.Proxy, offersHttp2);

            // When a kept-alive HTTP/1 connection ends, nothing tells whether the server read the request, so a POST never
            // takes one. An HTTP/2 server says which requests it did not process.
            var goesAlone = needsNewConnection || !(request.IsIdempotent() || (offersHttp2 && origin!.EnsureHttp2IsActive()));
            route = route with { Generation = origin?.Generation ?? 0, OffersAllCiphers = route.OffersAllCiphers || origin?.NeedsAllCiphers == true };
            request.Notes?.ReachedNetwork = true;
            try
            {
                var started = Stopwatch.GetTimestamp();
                var response = await (goesAlone ? connections.SendAloneAsync(message, route, cancellation) : connections.SendPooledAsync(message, route, cancellation));
                request.Notes?.Latency = Stopwatch.GetElapsedTime(started);
                origin?.RecordResponse(response.Version);
                if (route.OffersAllCiphers)
                {
                    origin?.NeedsAllCiphers = true;
                }
                return response;
            }
            catch (HttpRequestException error) when (!cancellation.IsCancellationRequested)
            {
                if (!await PrepareResendAsync(ProxyTunnel.Unwrap(error), offersHttp2, cancellation))
                {
                    throw;
                }
            }
        }
    }

    /// <summary>After a timeout. An HTTP/2 connection that has gone silent would otherwise take every later request too.</summary>
    public void RetireConnection() => origin?.RetireConnections(route.Generation);

    private async Task<bool> PrepareResendAsync(HttpRequestException error, bool offeredHttp2, CancellationToken cancellation)
    {
        if (error.HttpRequestError == HttpRequestError.SecureConnectionError)
        {
            return await RepairHandshakeAsync(error, cancellation);
        }
        if (!SendErrors.IsConnectionLost(error) && !SendErrors.WasRefused(error))
        {
            return false;
        }
        var isUnread = IsUnsent || SendErrors.WasRefused(error);
        if (offeredHttp2 && SendErrors.AsksForHttp11(error))
        {
            origin!.RequiresHttp11 = true;
            return isUnread || request.IsIdempotent() || SendErrors.IsStreamReset(error);
        }
        if (isUnread)
        {
            if (++refusals == MaxRefusals)
            {
                throw NetworkErrors.Refused(request.Target, error);
            }
            await Task.Delay(TimeSpan.FromMilliseconds(100 * (refusals - 1)), cancellation);
            needsNewConnection = true;
            return true;
        }

        // The server may have read it. A request that is harmless to repeat gets one try on a new connection.
        var wasReused = SendErrors.Find<StaleConnectionException>(error) is not null || (offeredHttp2 && origin!.SpeaksHttp2 && !SendErrors.IsStreamReset(error));
        if (!wasReused || needsNewConnection || !request.IsIdempotent())
        {
            return false;
        }
        needsNewConnection = true;
        return true;
    }

    private async Task<bool> RepairHandshakeAsync(HttpRequestException error, CancellationToken cancellation)
    {
        if (SendErrors.Find<UntrustedCertificateException>(error) is { } untrusted)
        {
            if (issuers is null || untrusted.IssuerUrls.Count == 0 || ++issuersFetched > CertificateValidator.MaxMissingIssuers)
            {
                return false;
            }
            await issuers.FetchAsync(untrusted, route.Proxy, cancellation);
            return true;
        }
        if (route.OffersAllCiphers || CipherSuites.All is null)
        {
            return false;
        }
        route = route with { OffersAllCiphers = true };
        return true;
    }
}
