using ScriptCrawler.Http;

namespace ScriptCrawler.Tests.Http;

public sealed class ProxyTunnelTests : IDisposable
{
    private const string Login = "Basic YW5uOnBAc3M=";

    private readonly TestSite proxy = new();
    private readonly TlsSite site = new(TestCertificates.Site("site.test", TestCertificates.Root));
    private readonly TrustingTransport transport = new();

    public ProxyTunnelTests() => transport.Options = Client.Plain with { Proxy = $"http://ann:p%40ss@127.0.0.1:{proxy.Port}" };

    public void Dispose()
    {
        transport.Dispose();
        site.Dispose();
        proxy.Dispose();
    }

    [Theory]
    [InlineData("GET")]
    [InlineData("POST")]
    public async Task The_first_CONNECT_has_the_credentials_and_the_site_does_not(string method)
    {
        proxy.OnOther(_ => site.AsTunnel());

        Assert.Equal("http/1.1", await transport.TextAsync(Client.Request("https://site.test/", method, ("User-Agent", "tester"), ("Cookie", "a=1"))));

        var hit = Assert.Single(proxy.Hits);
        Assert.Equal(("CONNECT", "site.test:443", Login), (hit.Method, hit.Target, hit.Header("Proxy-Authorization")));
        Assert.Equal(("tester", null), (hit.Header("User-Agent"), hit.Header("Cookie")));
        Assert.DoesNotContain("Authorization", Assert.Single(site.Http1Requests));
    }

    [Fact]
    public async Task A_Proxy_Authorization_header_goes_to_the_proxy_and_not_through_the_tunnel()
    {
        proxy.OnOther(_ => site.AsTunnel());
        transport.Options = Client.Plain with { Proxy = proxy.Origin };

        await transport.TextAsync(Client.Request("https://site.test/", "GET", ("Proxy-Authorization", "Bearer secret")));

        Assert.Equal("Bearer secret", Assert.Single(proxy.Hits).Header("Proxy-Authorization"));
        Assert.DoesNotContain("secret", Assert.Single(site.Http1Requests));
    }

    [Fact]
    public async Task A_proxy_that_takes_only_Digest_is_answered()
    {
        proxy.OnOther(hit => hit.Header("Proxy-Authorization")!.StartsWith("Digest username=\"ann\"", StringComparison.Ordinal)
            ? site.AsTunnel()
            : Reply.Empty(407, "Proxy-Authenticate: Digest realm=\"x\", nonce=\"1\", qop=\"auth\""));

        Assert.Equal("http/1.1", await transport.TextAsync("https://site.test/"));
    }

    [Theory]
    [InlineData(401, "wants a valid user name", false)]
    [InlineData(407, "wants a valid user name", false)]
    [InlineData(502, "it answered 502", true)]
    public async Task A_refused_tunnel_is_a_failure_of_the_proxy(int status, string message, bool isTransient)
    {
        proxy.OnOther(_ => Reply.Empty(status));

        var failure = await transport.FailureAsync("https://site.test/");

        Assert.Equal((Failures.Proxy, isTransient), (failure.Reason, failure.IsTransient));
        Assert.Contains(message, failure.Message);
    }

    [Fact]
    public async Task An_IPv6_address_keeps_its_brackets()
    {
        await transport.FailureAsync("https://[2001:db8::1]:8443/");

        Assert.Equal("[2001:db8::1]:8443", Assert.Single(proxy.Hits).Target);
    }

    [Fact]
    public async Task An_https_proxy_is_verified_before_it_gets_the_credentials()
    {
        using var trusted = new TlsSite();
        foreach (var server in new[] { site, trusted })
        {
            // Neither is a real proxy, so the most that they can do is receive the CONNECT.
            transport.Options = Client.Plain with { Proxy = server.Url.Replace("://", "://ann:p%40ss@") };
            var failure = await transport.FailureAsync("https://site.test/");
            Assert.Equal(server == site, failure.Message.Contains("certificate of 127.0.0.1", StringComparison.Ordinal));
        }

        Assert.Empty(site.Http1Requests);
        Assert.Contains(Login, trusted.Http1Requests.First());
    }
}
