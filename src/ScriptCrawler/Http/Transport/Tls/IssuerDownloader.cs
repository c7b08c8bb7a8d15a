using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ScriptCrawler.Http.Middleware;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Transport.Tls;

/// <summary>Fetches an intermediate certificate that a server left out, as browsers do. The request has no cookies or credentials.</summary>
/// <param name="send">Sends a request under the address guard, and through the proxy unless told to go direct.</param>
internal sealed class IssuerDownloader(CertificateValidator certificates, string userAgent, IssuerDownloader.Send send)
{
    private const int MaxUrls = 3;
    private const int MaxRedirects = 5;
    private const int MaxBytes = 64 * 1024;

    public delegate Task<DownloadResponse> Send(DownloadRequest request, bool isDirect, CancellationToken cancellation);

    /// <summary>Gives the validator the certificates at the first URL that works, or throws the page's failure.</summary>
    public async Task FetchAsync(UntrustedCertificateException untrusted, Proxy? proxy, CancellationToken cancellation)
    {
        // An https proxy cannot fetch what is needed to connect to it.
        var isDirect = proxy?.Address.Scheme == "https" && proxy.Address.IdnHost == untrusted.Host;
        var failures = new List<PageException>();
        foreach (var url in untrusted.IssuerUrls.Take(MaxUrls))
        {
            try
            {
                certificates.AddIssuers(url, Parse(await DownloadAsync(url, isDirect, cancellation)));
                return;
            }
            catch (PageException error)
            {
                failures.Add(error);
            }
        }
        var message = $"The certificate of {untrusted.Host} is not trusted: the server left out its issuer's certificate, and fetching that from "
            + $"{untrusted.IssuerUrls[0]} failed. {failures[0].Message} {NetworkErrors.VerifyTlsAdvice}";
        throw new PageException(Failures.Tls, message, untrusted) { IsTransient = failures.Exists(failure => failure.IsTransient) };
    }

    private static X509Certificate2Collection Parse(byte[] body)
    {
        try
        {
            if (body.Length == 0 || X509Certificate2.GetCertContentType(body) != X509ContentType.Pkcs7)
            {
                return [X509CertificateLoader.LoadCertificate(body)];
            }
            var bundle = new X509Certificate2Collection();
#pragma warning disable SYSLIB0057 // Its replacement does not read PKCS #7.
            bundle.Import(body);
#pragma warning restore SYSLIB0057
            return bundle;
        }
        catch (CryptographicException error)
        {
            throw new PageException(Failures.Tls, "The answer is not a certificate.", error);
        }
    }

    private async Task<byte[]> DownloadAsync(string address, bool isDirect, CancellationToken cancellation)
    {
        var url = WebUrl.Parse(address);
        for (var redirects = 0; url is not null && redirects <= MaxRedirects; redirects++)
        {
            var request = new DownloadRequest(url) { KeepFirst = MaxBytes, Headers = { ["User-Agent"] = userAgent } };
            var response = await send(request, isDirect, cancellation);
            if (RedirectMiddleware.LocationOf(response) is not { } location)
            {
                return response.IsSuccess
                    ? response.Body
                    : throw new PageException(Failures.Tls, $"The answer was {response.Status}.") { IsTransient = RetryMiddleware.MayPass(response.Status) };
            }
            url = WebUrl.Parse(location, url);
        }
        throw new PageException(Failures.Tls, url is null ? "It is not a valid URL, or redirects to one that is not." : "It redirects too often.");
    }
}
