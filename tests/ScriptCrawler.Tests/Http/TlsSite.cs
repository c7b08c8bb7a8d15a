using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace ScriptCrawler.Tests.Http;

/// <summary>An https server on loopback. Over HTTP/1.1 it answers "http/1.1" to everything; over HTTP/2, as it is told.</summary>
internal sealed class TlsSite : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private int connections;
    private int open;

    public TlsSite(X509Certificate2? certificate = null, params X509Certificate2[] intermediates)
    {
        Tls.ServerCertificateContext = SslStreamCertificateContext.Create(certificate ?? TestCertificates.Loopback, [.. intermediates], offline: true);
        listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public SslServerAuthenticationOptions Tls { get; } = new() { ApplicationProtocols = [SslApplicationProtocol.Http11] };

    public string Url => $"https://{listener.LocalEndpoint}/";

    public int Connections => connections;

    public int OpenConnections => open;

    /// <summary>The head of each HTTP/1.1 request.</summary>
    public ConcurrentQueue<string> Http1Requests { get; } = [];

    public ConcurrentQueue<Http2Request> Http2Requests { get; } = [];

    private Func<Http2Request, Http2Reply>? AnswerHttp2 { get; set; }

    public static TlsSite WithHttp2(Func<Http2Request, Http2Reply> answer)
    {
        var site = new TlsSite { AnswerHttp2 = answer };
        site.Tls.ApplicationProtocols!.Insert(0, SslApplicationProtocol.Http2);
        return site;
    }

    /// <summary>A proxy's answer to CONNECT, with this site at the tunnel's end.</summary>
    public Reply AsTunnel() => Reply.By(async (stream, stopping) =>
    {
        await stream.WriteAsync("HTTP/1.1 200 Connected\r\n\r\n"u8.ToArray(), stopping);
        await ServeAsync(stream);
    });

    public void Dispose() => listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(new NetworkStream(await listener.AcceptSocketAsync(), ownsSocket: true));
        }
    }

    private async Task ServeAsync(Stream stream)
    {
        var connection = Interlocked.Increment(ref connections);
        Interlocked.Increment(ref open);
        try
        {
            await using var tls = new SslStream(stream);
            await tls.AuthenticateAsServerAsync(Tls);
            await (tls.NegotiatedApplicationProtocol == SslApplicationProtocol.Http2 ? ServeHttp2Async(tls, connection) : ServeHttp1Async(tls));
        }
        finally
        {
            Interlocked.Decrement(ref open);
        }
    }

    // The tests' requests have no bodies here.
    private async Task ServeHttp1Async(SslStream tls)
    {
        using var reader = new StreamReader(tls, Encoding.Latin1);
        var head = "";
        while (await reader.ReadLineAsync() is { } line)
        {
            head += line + "\n";
            if (line.Length == 0)
            {
                Http1Requests.Enqueue(head);
                if (head.StartsWith("CONNECT", StringComparison.Ordinal))
                {
                    return;
                }
                head = "";
                await tls.WriteAsync(Reply.Text("http/1.1").ToBytes());
            }
        }
    }

    private async Task ServeHttp2Async(SslStream tls, int connection)
    {
        await tls.ReadExactlyAsync(new byte["PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".Length]);
        await tls.WriteAsync(Http2Reply.Settings.Frames);
        var frame = new byte[9];
        while (true)
        {
            await tls.ReadExactlyAsync(frame);
            await tls.ReadExactlyAsync(new byte[(frame[1] << 8) | frame[2]]);
            if (frame[3] == Http2Reply.HeadersFrame)
            {
                var request = new Http2Request(connection, Stream: frame[8], Number: Http2Requests.Count + 1);
                Http2Requests.Enqueue(request);
                var reply = AnswerHttp2!(request);
                await tls.WriteAsync(reply.Frames);
                if (reply.Closes)
                {
                    return;
                }
            }
        }
    }
}
