using System.Security.Authentication;

namespace ScriptCrawler.Http.Transport.Tls;

/// <summary>A server's certificate failed validation. The message is a clause that says why.</summary>
internal sealed class UntrustedCertificateException(string host, string message) : AuthenticationException(message)
{
    /// <summary>The name that the certificate was checked for: the site's, or an https proxy's.</summary>
    public string Host => host;

    /// <summary>Where a missing intermediate certificate is published, if fetching it could make the certificate valid.</summary>
    public IReadOnlyList<string> IssuerUrls { get; init; } = [];
}
