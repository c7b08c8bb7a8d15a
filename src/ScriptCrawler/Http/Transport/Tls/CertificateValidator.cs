using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ScriptCrawler.Http.Transport.Tls;

/// <summary>
/// Validates servers' certificates without any download. Left to itself, .NET would fetch the URLs in a certificate, past
/// the address guard and the proxy.
/// </summary>
/// <param name="root">The only root to trust, or null for the system's.</param>
internal sealed class CertificateValidator(X509Certificate2? root = null)
{
    public const int MaxMissingIssuers = 4;

    private const int MaxKeptUrls = 500;

    private readonly ConcurrentDictionary<string, X509Certificate2Collection> issuersByUrl = new();

    [SuppressMessage("Security", "CA5359", Justification = "The user has turned VerifyTls off.")]
    public void Configure(SslClientAuthenticationOptions tls, Route route)
    {
        // .NET builds the chain even if the callback ignores it.
        tls.CertificateChainPolicy = new X509ChainPolicy { DisableCertificateDownloads = true, RevocationMode = X509RevocationMode.NoCheck };
        if (root is not null)
        {
            tls.CertificateChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            tls.CertificateChainPolicy.CustomTrustStore.Add(root);
        }
        if (route.HasUnusualName)
        {
            // .NET's own check of the name would throw. Validate makes up for all that this flag turns off.
            tls.CertificateChainPolicy.VerificationFlags = X509VerificationFlags.IgnoreInvalidName;
        }
        tls.RemoteCertificateValidationCallback = route.VerifiesTls
            ? (sender, certificate, chain, errors) => Validate(((SslStream)sender).TargetHostName, certificate, chain, errors, route.HasUnusualName)
            : (_, _, _, _) => true;
    }

    /// <summary>Keeps certificates to complete chains with. They are never trusted as roots.</summary>
    public void AddIssuers(string url, X509Certificate2Collection issuers)
    {
        if (issuersByUrl.Count >= MaxKeptUrls)
        {
            issuersByUrl.Clear();
        }
        issuersByUrl[url] = issuers;
    }

    private static bool Has(X509Chain chain, X509ChainStatusFlags fault) => Array.Exists(chain.ChainStatus, status => status.Status.HasFlag(fault));

    /// <summary>The "CA Issuers" URLs in a chain, beginning at its broken end.</summary>
    private static List<string> IssuerUrls(X509Chain chain)
    {
        try
        {
            return [.. chain.ChainElements.Reverse()
                .SelectMany(element => element.Certificate.Extensions.OfType<X509AuthorityInformationAccessExtension>())
                .SelectMany(access => access.EnumerateCAIssuersUris())
                .Where(url => url.StartsWith("http", StringComparison.OrdinalIgnoreCase))];
        }
        catch (CryptographicException)
        {
            // A malformed extension names no issuer, and the chain is reported as incomplete.
            return [];
        }
    }

    private static string Describe(X509Chain chain)
    {
        var faults = chain.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, status) => all | status.Status);
        var cause = faults.HasFlag(X509ChainStatusFlags.NotTimeValid) ? "it has expired or is not valid yet"
            : (faults & (X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.UntrustedRoot)) != 0 ? "its issuer is not one that this computer trusts"
            : "its chain is not valid";
        return $"{cause} ({faults})";
    }

    // Throws instead of returning false, because .NET's error would not say what is wrong.
    private bool Validate(string host, X509Certificate? presented, X509Chain? chain, SslPolicyErrors errors, bool isNameUnchecked)
    {
        if (presented is not X509Certificate2 certificate || chain is null)
        {
            throw new UntrustedCertificateException(host, "the server sent none");
        }
        if (isNameUnchecked)
        {
            // IgnoreInvalidName also lets a chain break its issuers' name constraints, so the chain is built again without it.
            chain.ChainPolicy.VerificationFlags = X509VerificationFlags.NoFlag;
            errors |= chain.Build(certificate) ? SslPolicyErrors.None : SslPolicyErrors.RemoteCertificateChainErrors;
            errors |= HostNames.Match(host, certificate) ? SslPolicyErrors.None : SslPolicyErrors.RemoteCertificateNameMismatch;
        }
        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
        {
            throw new UntrustedCertificateException(host, $"it is not for the name {host}");
        }
        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors) && !TryComplete(chain, certificate, out var unfetched))
        {
            throw new UntrustedCertificateException(host, Describe(chain)) { IssuerUrls = unfetched };
        }
        return true;
    }

    /// <summary>Builds an incomplete chain again with the issuers that have been fetched.</summary>
    private bool TryComplete(X509Chain chain, X509Certificate2 certificate, out List<string> unfetched)
    {
        var used = new HashSet<string>();
        while (Has(chain, X509ChainStatusFlags.PartialChain))
        {
            unfetched = IssuerUrls(chain).FindAll(url => !used.Contains(url));
            if (used.Count == MaxMissingIssuers || unfetched.Find(issuersByUrl.ContainsKey) is not { } url || !issuersByUrl.TryGetValue(url, out var issuers))
            {
                return false;
            }
            used.Add(url);
            chain.ChainPolicy.ExtraStore.AddRange(issuers);
            if (chain.Build(certificate))
            {
                return true;
            }
        }
        unfetched = [];
        return false;
    }
}
