using System.Net;
using System.Net.Sockets;
using System.Text;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class ProxyTests : SiteTests
{
    private HttpOptions Proxied => Client.Plain with { Proxy = $"http://ann:p%40ss@127.0.0.1:{Site.Port}" };

    [Fact]
    public async Task An_HTTP_proxy_gets_the_whole_URL_and_its_credentials_at_once()
    {
        await Open(Proxied).GetAsync("http://site.test/%7Ea");

        var hit = Assert.Single(Site.Hits);
        Assert.Equal(("http://site.test/%7Ea", "Basic YW5uOnBAc3M="), (hit.Target, hit.Header("Proxy-Authorization")));
    }

    [Theory]
    [InlineData("http://site.test/")]
    [InlineData("https://site.test/")]
    public async Task A_refused_login_is_explained_without_the_password(string url)
    {
        Site.OnOther(_ => Reply.Empty(407, "Proxy-Authenticate: Basic realm=\"x\""));

        var failure = await Open(Proxied).FailureAsync(url);

        Assert.Contains("wants a valid user name", failure.Message);
        Assert.DoesNotContain("p%40ss", failure.ToString());
        Assert.Equal("Basic YW5uOnBAc3M=", Site.Hits[^1].Header("Proxy-Authorization"));
    }

    [Theory]
    [InlineData("http://10.0.0.1/")]
    [InlineData("http://localhost/")]
    public async Task A_proxy_is_not_asked_for_what_is_plainly_private(string url)
    {
        Assert.IsType<DownloadSkipped>(await Open(Proxied).OnceAsync(url));
        Assert.Empty(Site.Hits);
    }

    [Fact]
    public async Task A_SOCKS5_proxy_gets_the_credentials_and_the_name()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var download = Open(Client.Plain with { Proxy = $"socks5h://ann:p%40ss@{listener.LocalEndpoint}" }).TextAsync("http://site.test/");
        using var connection = await listener.AcceptTcpClientAsync();
        var (stream, buffer, heard) = (connection.GetStream(), new byte[4096], "");

        foreach (var answer in new[] { "\u0005\u0002", "\u0001\0", "\u0005\0\0\u0001\0\0\0\0\0\0", "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok" })
        {
            heard += Encoding.Latin1.GetString(buffer, 0, await stream.ReadAsync(buffer));
            await stream.WriteAsync(Encoding.Latin1.GetBytes(answer));
        }

        Assert.Equal("ok", await download);
        Assert.Contains("\u0003ann\u0004p@ss\u0005\u0001\0\u0003\tsite.test", heard, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("http://site.test/", "http://plain.test:3128")]
    [InlineData("https://site.test/", "socks5://any.test:1080")]
    [InlineData("http://www.inner.test/", null)]
    [InlineData("http://winner.test/", "http://plain.test:3128")]
    [InlineData("http://site.test:81/", null)]
    [InlineData("http://192.0.2.9/", null)]
    public void The_environment_chooses_the_proxy_unless_the_setting_does(string url, string? expected)
    {
        var variables = new Dictionary<string, string?>
        {
            ["http_proxy"] = "plain.test:3128",
            ["ALL_PROXY"] = "socks5://any.test",
            ["no_proxy"] = ".inner.test, site.test:81,192.0.2.0/24",
        };

        Assert.Equal(expected, new ProxyChoice(null, variables.GetValueOrDefault).For(WebUrl.Parse(url)!)?.ToString());
        Assert.Null(new ProxyChoice("none", variables.GetValueOrDefault).For(WebUrl.Parse(url)!));
    }

    [Fact]
    public void A_wrong_address_is_refused_without_being_shown() =>
        Assert.DoesNotContain("secret", Assert.Throws<UsageException>(() => Open(Client.Plain with { Proxy = "ftp://ann:secret@proxy.test" })).Message);
}
