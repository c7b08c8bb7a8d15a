using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ScriptCrawler.Tests.Http;

public class TlsTests : SiteTests
{
    [Fact]
    public async Task An_untrusted_certificate_fails_and_names_the_setting()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var download = Open().FailureAsync($"https://{listener.LocalEndpoint}/");
        using var connection = await listener.AcceptTcpClientAsync();

        // Whether the server's side of the handshake fails as well depends on the TLS version.
        await Record.ExceptionAsync(() => ServeAsync(connection.GetStream(), SslApplicationProtocol.Http11));

        Assert.Contains("VerifyTls", (await download).Message);
    }

    [Theory]
    [InlineData("h2")]
    [InlineData("http/1.1")]
    public async Task Without_the_check_a_page_comes_through_a_tunnel_by_the_protocol_offered(string protocol)
    {
        Site["site.test:443"] = Reply.By(async (stream, stopping) =>
        {
            await stream.WriteAsync("HTTP/1.1 200 Connected\r\n\r\n"u8.ToArray(), stopping);
            await ServeAsync(stream, new SslApplicationProtocol(protocol));
        });

        Assert.Equal("ok", await Open(Client.Plain with { VerifyTls = false, Proxy = Site.Origin, Retries = 0 }).TextAsync("https://site.test/"));
    }

    /// <summary>Answers one request with "ok", and waits for the client to leave.</summary>
    private static async Task ServeAsync(Stream connection, SslApplicationProtocol protocol)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var made = new CertificateRequest("CN=site.test", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var certificate = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
        await using var tls = new SslStream(connection);
        await tls.AuthenticateAsServerAsync(new SslServerAuthenticationOptions { ServerCertificate = certificate, ApplicationProtocols = [protocol] });
        if (protocol == SslApplicationProtocol.Http2)
        {
            await AnswerInFramesAsync(tls);
        }
        else
        {
            await tls.ReadExactlyAsync(new byte[1]);
            await tls.WriteAsync(Reply.Text("ok").ToBytes());
        }
        await tls.CopyToAsync(Stream.Null);
    }

    private static async Task AnswerInFramesAsync(SslStream tls)
    {
        const byte Data = 0, Headers = 1, Settings = 4, EndStream = 1, EndHeaders = 4, Status200 = 0x88;
        static byte[] Frame(byte type, byte flags, byte stream, params byte[] payload) => [0, 0, (byte)payload.Length, type, flags, 0, 0, 0, stream, .. payload];

        await tls.ReadExactlyAsync(new byte["PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".Length]);
        var frame = new byte[9];
        while (frame[3] != Headers)
        {
            await tls.ReadExactlyAsync(frame);
            await tls.ReadExactlyAsync(new byte[(frame[1] << 8) | frame[2]]);
        }
        await tls.WriteAsync((byte[])[.. Frame(Settings, 0, 0), .. Frame(Headers, EndHeaders, 1, Status200), .. Frame(Data, EndStream, 1, [.. "ok"u8])]);
    }
}
