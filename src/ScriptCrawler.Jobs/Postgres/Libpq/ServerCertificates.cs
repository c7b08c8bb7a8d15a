using System.Net;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace ScriptCrawler.Jobs.Postgres.Libpq;

/// <summary>Checks a server's certificate as libpq does: if there is a file of root certificates, then in every sslmode, and against that file alone.</summary>
internal sealed class ServerCertificates(PostgresUrl url, string host)
{
    private readonly string rootFile = url["sslrootcert"] ?? url.UserFile("root.crt");

    public void Configure(SslClientAuthenticationOptions options)
    {
        (options.TargetHost, options.RemoteCertificateValidationCallback) = (host, Validate);
#pragma warning disable CA5398 // The user has asked for this version.
        options.EnabledSslProtocols = url["ssl_min_protocol_version"] == "TLSv1.3" ? SslProtocols.Tls13 : SslProtocols.None;
#pragma warning restore CA5398
    }

    /// <summary>libpq also finds an IP address among the DNS names, or in the common name if the certificate lists no addresses.</summary>
    private static bool NamesAddress(X509Certificate2 certificate, string address)
    {
        var names = certificate.Extensions.OfType<X509SubjectAlternativeNameExtension>().ToList();
        return IPAddress.TryParse(address, out _) && (names.Exists(list => list.EnumerateDnsNames().Contains(address))
            || (!names.Exists(list => list.EnumerateIPAddresses().Any()) && certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: false) == address));
    }

    /// <summary>It throws in place of returning false, so that the cause reaches the user.</summary>
    private bool Validate(object sender, X509Certificate? certificate, X509Chain? offered, SslPolicyErrors errors)
    {
        var (mode, hasRoots) = (url["sslmode"], rootFile != "system" && File.Exists(rootFile));
        if (!hasRoots && mode is not ("verify-ca" or "verify-full"))
        {
            return true;
        }
        var server = certificate as X509Certificate2 ?? throw new AuthenticationException("the server sent no certificate");
        var fault = hasRoots ? FaultByRootFile(server, offered) : FaultWithoutRootFile(errors);
        if (fault is null && mode == "verify-full" && errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) && !NamesAddress(server, host))
        {
            fault = $"the server's certificate is not for the host {host}";
        }
        return fault is null ? true : throw new AuthenticationException(fault);
    }

    private string? FaultWithoutRootFile(SslPolicyErrors errors)
    {
        if (url["sslmode"] == "verify-ca" || url["sslrootcert"] is not (null or "system"))
        {
            return $"sslmode={url["sslmode"]} needs a root certificate, and there is no file {rootFile} (name one with sslrootcert)";
        }
        return errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors)
            ? "the server's certificate is not one that this system trusts (name its root certificate with sslrootcert)"
            : null;
    }

    private string? FaultByRootFile(X509Certificate2 server, X509Chain? offered)
    {
        if (url.UserFile("root.crl") is var revoked && File.Exists(revoked))
        {
            return $"lists of revoked certificates (sslcrl) are not supported, and there is one in {revoked}";
        }
        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        (policy.TrustMode, policy.RevocationMode, policy.DisableCertificateDownloads) = (X509ChainTrustMode.CustomRootTrust, X509RevocationMode.NoCheck, true);
        policy.ApplicationPolicy.Add(new("1.3.6.1.5.5.7.3.1", "Server Authentication"));
        policy.ExtraStore.AddRange(offered?.ChainPolicy.ExtraStore ?? []);
        policy.CustomTrustStore.AddRange(ReadRoots());
        return chain.Build(server)
            ? null
            : $"the server's certificate does not verify against {rootFile} ({string.Join(", ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()))})";
    }

    /// <summary>libpq reads only PEM; version 1.0 took the binary formats too.</summary>
    private X509Certificate2Collection ReadRoots()
    {
        var roots = new X509Certificate2Collection();
        roots.ImportFromPemFile(rootFile);
        return roots.Count > 0 ? roots
            : rootFile.EndsWith(".pfx", StringComparison.OrdinalIgnoreCase) ? X509CertificateLoader.LoadPkcs12CollectionFromFile(rootFile, password: null)
            : [X509CertificateLoader.LoadCertificateFromFile(rootFile)];
    }
}
