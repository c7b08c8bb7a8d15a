using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using ScriptCrawler.Http.Transport.Tls;
using ScriptCrawler.Web;
using static ScriptCrawler.Http.Transport.SendErrors;

namespace ScriptCrawler.Http.Transport;

/// <summary>Says what went wrong on the network in a user's terms, and whether it may pass.</summary>
internal static class NetworkErrors
{
    public const string VerifyTlsAdvice = "To go on without that check, set VerifyTls to false.";

    public static PageException TimedOut(DownloadRequest request, TimeSpan timeout)
    {
        var what = request.SaveToFile ? "Nothing arrived for" : "The page did not arrive within";
        return new PageException("timeout", $"{what} {RequestedWait.Describe(timeout)}. Raise Timeout to wait longer.") { IsTransient = true };
    }

    public static PageException ConnectTimedOut(WebUrl url, TimeSpan timeout) =>
        new(Failures.NoConnection, $"Cannot connect to {url.HostKey} within {RequestedWait.Describe(timeout)}. Raise Timeout to wait longer.") { IsTransient = true };

    public static PageException Refused(WebUrl url, Exception error) =>
        new(Failures.NoConnection, $"{url.HostKey} turned the request away unread on every connection. If that lasts, try Http2 = false.", error) { IsTransient = true };

    public static PageException ProxyLogin(Proxy proxy) =>
        new(Failures.Proxy, $"The proxy {proxy} wants a valid user name and password. Give them in its address, like http://user:password@host:8080.");

    public static PageException Describe(Exception error, WebUrl url, Proxy? proxy)
    {
        if (Find<PageException>(error) is { } own)
        {
            return own;
        }
        error = error is HttpRequestException failed ? ProxyTunnel.Unwrap(failed) : error;
        var kind = (error as HttpRequestException)?.HttpRequestError ?? (error as HttpIOException)?.HttpRequestError;
        var detail = error.GetBaseException().Message.TrimEnd('.');
        if (proxy is not null && kind is HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError or HttpRequestError.ProxyTunnelError)
        {
            // .NET's own message would show the proxy's address as it was given.
            var status = (error as HttpRequestException)?.StatusCode;
            detail = status is null ? detail : $"it answered {(int)status}";
            return status is HttpStatusCode.ProxyAuthenticationRequired or HttpStatusCode.Unauthorized
                ? ProxyLogin(proxy)
                : new PageException(Failures.Proxy, $"Cannot reach {url.HostKey} through the proxy {proxy}: {detail}. Check the Proxy setting.", error) { IsTransient = true };
        }
        var (reason, message, isTransient) = kind switch
        {
            HttpRequestError.NameResolutionError =>
                (Failures.UnknownHost, $"Cannot find the host {url.Host}: {detail}.", Find<SocketException>(error)?.SocketErrorCode == SocketError.TryAgain),
            HttpRequestError.ConnectionError => (Failures.NoConnection, $"Cannot connect to {url.HostKey}: {detail}.", true),
            HttpRequestError.SecureConnectionError when Find<UntrustedCertificateException>(error) is { } untrusted =>
                (Failures.Tls, $"The certificate of {untrusted.Host} is not trusted: {untrusted.Message}. {VerifyTlsAdvice}", false),
            HttpRequestError.SecureConnectionError =>
                (Failures.Tls, $"No secure connection to {url.HostKey} could be agreed: {detail}.", Find<AuthenticationException>(error) is null),
            HttpRequestError.ConfigurationLimitExceeded =>
                ("headers too large", $"The response's headers are larger than the limit of {Connections.HeaderKilobytes} kB.", false),
            HttpRequestError.InvalidResponse => ("bad response", $"The answer is not valid HTTP: {detail[..Math.Min(detail.Length, 200)]}.", true),
            _ => ("connection lost", $"The connection ended before the whole answer had arrived: {detail}.", true),
        };
        return new PageException(reason, message, error) { IsTransient = isTransient };
    }
}
