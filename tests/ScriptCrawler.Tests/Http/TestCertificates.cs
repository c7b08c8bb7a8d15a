using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ScriptCrawler.Tests.Http;

/// <summary>Makes certificates, each with its private key.</summary>
internal static class TestCertificates
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    public static X509Certificate2 Root { get; } = Authority(null);

    public static X509Certificate2 Loopback { get; } = Site("127.0.0.1", Root);

    /// <param name="issuer">Null makes a root.</param>
    public static X509Certificate2 Authority(X509Certificate2? issuer, params X509Extension[] extensions) =>
        Make(issuer, Now.AddDays(1), [X509BasicConstraintsExtension.CreateForCertificateAuthority(), .. extensions]);

    public static X509Certificate2 Site(string name, X509Certificate2 issuer, string? issuerUrl = null, bool isExpired = false)
    {
        var names = new SubjectAlternativeNameBuilder();
        if (IPAddress.TryParse(name, out var address))
        {
            names.AddIpAddress(address);
        }
        else
        {
            names.AddDnsName(name);
        }
        return Make(issuer, isExpired ? Now.AddHours(-1) : Now.AddDays(1), issuerUrl is null ? [names.Build()] : [names.Build(), IssuerAt(issuerUrl)]);
    }

    public static X509Extension IssuerAt(string url) => new X509AuthorityInformationAccessExtension(ocspUris: null, caIssuersUris: [url]);

    private static X509Certificate2 Make(X509Certificate2? issuer, DateTimeOffset until, X509Extension[] extensions)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest($"CN=Test {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        Array.ForEach(extensions, request.CertificateExtensions.Add);
        using var made = issuer is null
            ? request.CreateSelfSigned(Now.AddDays(-1), until)
            : request.Create(issuer, Now.AddDays(-1), until, RandomNumberGenerator.GetBytes(8)).CopyWithPrivateKey(key);

        // Windows serves only with a key that was loaded.
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
    }
}
