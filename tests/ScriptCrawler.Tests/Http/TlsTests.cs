using System.Formats.Asn1;
using System.Net.Security;
using System.Runtime.Versioning;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using ScriptCrawler.Http;
using static ScriptCrawler.Tests.Http.TestCertificates;

namespace ScriptCrawler.Tests.Http;

public sealed class TlsTests : IDisposable
{
    private readonly TestSite web = new();
    private readonly TrustingTransport transport = new();

    public void Dispose()
    {
        transport.Dispose();
        web.Dispose();
    }

    [Fact]
    public async Task An_untrusted_certificate_fails_and_names_the_setting()
    {
        using var site = new TlsSite();
        await using var client = new Client();

        var failure = await client.FailureAsync(site.Url);

        Assert.Equal((Failures.Tls, 1), (failure.Reason, site.Connections));
        Assert.Matches("its issuer is not one that this computer trusts.*VerifyTls", failure.Message);
    }

    [Theory]
    [InlineData(true, "h2")]
    [InlineData(false, "http/1.1")]
    public async Task Without_the_check_a_page_comes_through_a_tunnel_by_the_protocol_offered(bool offersHttp2, string expected)
    {
        using var site = offersHttp2 ? TlsSite.WithHttp2(Http2Reply.Ok) : new TlsSite();
        TunnelTo(site);
        transport.Options = transport.Options with { VerifyTls = false };

        Assert.Equal(expected, await transport.TextAsync("https://-site.test/"));
    }

    [LinuxTheory]
    [SupportedOSPlatform("linux")]
    [InlineData(TlsCipherSuite.TLS_RSA_WITH_AES_128_CBC_SHA)]
    [InlineData(TlsCipherSuite.TLS_RSA_WITH_AES_256_GCM_SHA384)]
    [InlineData(TlsCipherSuite.TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA)]
    [InlineData(TlsCipherSuite.TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256)]
    public async Task A_server_with_one_of_a_browsers_cipher_suites_is_reached_and_remembered(TlsCipherSuite suite)
    {
        using var site = new TlsSite();
        (site.Tls.EnabledSslProtocols, site.Tls.CipherSuitesPolicy) = (SslProtocols.Tls12, new CipherSuitesPolicy([suite]));

        Assert.Equal("http/1.1", await transport.TextAsync(site.Url));
        var connections = site.Connections;

        Assert.Equal(("http/1.1", connections), (await transport.TextAsync(site.Url), site.Connections));
    }

    [Theory]
    [InlineData("my_shop.site.test", "*.site.test")]
    [InlineData("shop-.site.test", "*.SITE.test")]
    [InlineData("-shop.site.test.", "*.site.test")]
    [InlineData("my_shop.site.test", "my_shop.site.test")]
    [InlineData("www.my_site.test", "*.my_site.test")]
    public async Task An_unusual_host_name_matches_its_certificate(string host, string certified)
    {
        using var site = new TlsSite(Site(certified, Root));
        TunnelTo(site);

        Assert.Equal("http/1.1", await transport.TextAsync($"https://{host}/"));
    }

    [Theory]
    [InlineData("shop.site.test", "*.other.test")]
    [InlineData("my_shop.site.test", "*.other.test")]
    [InlineData("shop-.site.test", "shop.site.test")]
    [InlineData("-shop.www.site.test", "*.site.test")]
    [InlineData("my_site.test", "*.my_site.test")]
    [InlineData("my_site.test", "*.test")]
    public async Task A_certificate_for_another_name_fails(string host, string certified)
    {
        using var site = new TlsSite(Site(certified, Root));
        TunnelTo(site);

        Assert.Contains($"it is not for the name {host}", (await transport.FailureAsync($"https://{host}/")).Message);
    }

    [Theory]
    [InlineData("expired", "it has expired")]
    [InlineData("unknown root", "its issuer is not one")]
    [InlineData("name constraint", "its chain is not valid")]
    public async Task The_chain_of_an_unusual_host_name_is_still_checked(string fault, string message)
    {
        var issuer = fault == "unknown root" ? Authority(null) : Authority(Root, fault == "expired" ? [] : [OnlyFor("other.test")]);
        using var site = new TlsSite(Site("*.site.test", issuer, isExpired: fault == "expired"), issuer);
        TunnelTo(site);

        Assert.Contains(message, (await transport.FailureAsync("https://shop-.site.test/")).Message);
    }

    [Theory]
    [InlineData("DER")]
    [InlineData("PEM")]
    [InlineData("PKCS #7")]
    public async Task Missing_intermediates_are_fetched_once(string format)
    {
        var upper = Authority(Root);
        var lower = Authority(upper, IssuerAt(web.Url("/upper")));
        web["/moved"] = Reply.Redirect("/lower");
        web["/lower"] = Published(lower, format);
        web["/upper"] = Published(upper, format);
        using var site = new TlsSite(Site("127.0.0.1", lower, web.Url("/moved")));

        Assert.Equal(("http/1.1", "http/1.1"), (await transport.TextAsync(site.Url, "POST"), await transport.TextAsync(site.Url)));
        Assert.Equal(["/moved", "/lower", "/upper"], web.Pages);
    }

    [Fact]
    public async Task A_missing_intermediate_is_fetched_through_the_proxy()
    {
        var issuer = Authority(Root);
        using var site = new TlsSite(Site("site.test", issuer, "http://issuer.test/ca"));
        TunnelTo(site);
        web["http://issuer.test/ca"] = Published(issuer);

        Assert.Equal("http/1.1", await transport.TextAsync("https://site.test/"));
        Assert.Equal(["site.test:443", "http://issuer.test/ca", "site.test:443"], web.Pages);
    }

    [Theory]
    [InlineData("directly")]
    [InlineData("by a redirect")]
    [InlineData("with VerifyTls off")]
    public async Task A_certificate_cannot_lead_to_a_private_address(string how)
    {
        using var unnamed = new TestSite("127.0.0.2");
        var issuer = Authority(Root);
        (web["/"], unnamed["/"]) = (Reply.Redirect(unnamed.Url()), Published(issuer));
        using var site = new TlsSite(Site("127.0.0.1", issuer, how == "by a redirect" ? web.Url() : unnamed.Url()));

        if (how == "with VerifyTls off")
        {
            transport.Options = Client.Plain with { VerifyTls = false };
            Assert.Equal("http/1.1", await transport.TextAsync(site.Url));
        }
        else
        {
            var failure = await transport.FailureAsync(site.Url);
            Assert.Equal(Failures.Tls, failure.Reason);
            Assert.Contains("127.0.0.2 is at a private address", failure.Message);
        }
        Assert.Empty(unnamed.Hits);
    }

    [Theory]
    [InlineData("a root", "its issuer is not one", false)]
    [InlineData("a page", "is not a certificate", false)]
    [InlineData("an error", "The answer was 503", true)]
    public async Task What_is_fetched_is_not_trusted_for_that(string answer, string message, bool isTransient)
    {
        var issuer = Authority(null);
        web["/"] = answer == "a root" ? Published(issuer) : answer == "a page" ? Reply.Html("<p>Hello") : Reply.Empty(503);
        using var site = new TlsSite(Site("127.0.0.1", issuer, web.Url()));

        var failure = await transport.FailureAsync(site.Url);

        Assert.Equal((Failures.Tls, isTransient, 1), (failure.Reason, failure.IsTransient, web.Hits.Count));
        Assert.Contains(message, failure.Message);
    }

    private static Reply Published(X509Certificate2 certificate, string format = "DER") => Reply.Bytes(
        format switch
        {
            "PEM" => Encoding.ASCII.GetBytes(certificate.ExportCertificatePem()),
            "DER" => certificate.RawData,
            _ => new X509Certificate2Collection(certificate).Export(X509ContentType.Pkcs7)!,
        },
        "application/pkix-cert");

    /// <summary>A name constraint with one permitted domain (RFC 5280, 4.2.1.10).</summary>
    private static X509Extension OnlyFor(string domain)
    {
        var writer = new AsnWriter(AsnEncodingRules.DER);
        using (writer.PushSequence())
        using (writer.PushSequence(new Asn1Tag(TagClass.ContextSpecific, 0)))
        using (writer.PushSequence())
        {
            writer.WriteCharacterString(UniversalTagNumber.IA5String, domain, new Asn1Tag(TagClass.ContextSpecific, 2));
        }
        return new X509Extension("2.5.29.30", writer.Encode(), critical: true);
    }

    /// <summary>Makes the web server a proxy whose every tunnel leads to the site, so that any name can be used.</summary>
    private void TunnelTo(TlsSite site)
    {
        web.OnOther(_ => site.AsTunnel());
        transport.Options = Client.Plain with { Proxy = web.Origin };
    }

    private sealed class LinuxTheoryAttribute : TheoryAttribute
    {
        public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Only on Linux does the crawler choose the cipher suites.";
    }
}
