using System.Net.Http.Headers;
using ScriptCrawler.Http.Addresses;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Http.Transport.Tls;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Transport;

/// <summary>One exchange over the network, with nothing added: no redirects, cookies or unpacking.</summary>
internal sealed class HttpTransport(HttpOptions options, Connections connections, AddressGuard guard) : ITransport
{
    private readonly ProxyChoice proxies = new(options.Proxy, Environment.GetEnvironmentVariable);

    // Timers take no more than about 49 days.
    private readonly TimeSpan timeout = options.Timeout > TimeSpan.Zero && options.Timeout.TotalDays < 40 ? options.Timeout : Timeout.InfiniteTimeSpan;

    private IssuerDownloader Issuers => field ??= new IssuerDownloader(
        connections.Certificates,
        options.UserAgent,
        (request, isDirect, cancellation) => SendAsync(request, isDirect ? null : proxies.For(request.Target), issuers: null, cancellation));

    public Task<DownloadResponse> SendAsync(DownloadRequest request, CancellationToken cancellation) =>
        SendAsync(request, proxies.For(request.Target), Issuers, cancellation);

    // The connections belong to the downloader, and outlive this transport.
    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    // A browser follows a redirect without waiting for its body, which may be broken.
    private static bool HasNoUsefulBody(DownloadRequest request, ResponseHead head) =>
        head.Status is < 200 or 204 or 304
        || (DownloadResponse.IsRedirect(head.Status) && head.Headers.ContainsKey("Location") && !request.AcceptStatus.Contains(head.Status));

    private static void Copy(HttpHeaders from, Headers to)
    {
        foreach (var (name, values) in from.NonValidated)
        {
            foreach (var value in values)
            {
                to.Add(name, value);
            }
        }
    }

    private async Task<DownloadResponse> SendAsync(DownloadRequest request, Proxy? proxy, IssuerDownloader? issuers, CancellationToken cancellation)
    {
        if (proxy is not null)
        {
            guard.CheckName(request.Target.Host);
        }
        var route = new Route(proxy, request.Target.IsHttps, options.VerifyTls)
        {
            AllowsAnyAddress = guard.AllowsAny,
            HasUnusualName = request.Target.IsHttps && HostNames.IsUnusual(request.Header("Host") ?? request.Target.HostSpan),
        };
        var exchange = new Exchange(request, route, options.Http2, connections, issuers);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(timeout);
        try
        {
            using var answer = await exchange.SendAsync(deadline.Token);
            var head = new ResponseHead(request.Target, (int)answer.StatusCode, new Headers());
            Copy(answer.Headers, head.Headers);
            Copy(answer.Content.Headers, head.Headers);
            if (head.Status == 407 && proxy is not null)
            {
                throw NetworkErrors.ProxyLogin(proxy);
            }
            if (request.Method.Equals("HEAD", StringComparison.OrdinalIgnoreCase) || HasNoUsefulBody(request, head))
            {
                return head.With([]);
            }
            var length = head.Headers.ContainsKey("Transfer-Encoding") ? null : answer.Content.Headers.ContentLength;
            var reader = new BodyReader(request, BodyLimit.For(request, head.Status, options), request.SaveToFile ? () => deadline.CancelAfter(timeout) : null);
            return await reader.ReadAsync(head, await answer.Content.ReadAsStreamAsync(deadline.Token), length, deadline.Token);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!deadline.IsCancellationRequested)
            {
                throw NetworkErrors.Describe(error, request.Target, proxy);
            }
            exchange.RetireConnection();
            throw exchange.IsUnsent ? NetworkErrors.ConnectTimedOut(request.Target, timeout) : NetworkErrors.TimedOut(request, timeout);
        }
    }
}
