using System.Net;
using System.Net.Sockets;
using System.Text;
using ScriptCrawler.Http;

namespace ScriptCrawler.Tests.Http;

public class KeepAliveTests : SiteTests
{
    private static HttpOptions NoRetries => Client.Plain with { Retries = 0 };

    [Theory]
    [InlineData("GET", false)]
    [InlineData("GET", true)]
    [InlineData("PUT", false)]
    [InlineData("PUT", true)]
    [InlineData("POST", false)]
    [InlineData("POST", true)]
    [InlineData("PATCH", true)]
    public async Task A_connection_that_closes_as_the_next_request_arrives_costs_no_retry(string method, bool resets)
    {
        Site.OnOther(_ => Reply.By(async (stream, stopping) =>
        {
            await stream.WriteAsync(Reply.Text("ok").ToBytes(), stopping);
            await stream.ReadAtLeastAsync(new byte[1], 1, throwOnEndOfStream: false, stopping);
            End(stream, resets);
        }));
        var client = Open(NoRetries);
        await client.GetAsync(Site.Url("/form"));

        foreach (var target in new[] { "/1", "/2", "/3" })
        {
            var request = Client.Request(Site.Url(target), method);
            request.Body = method == "GET" ? null : "q=x";
            Assert.Equal("ok", await client.TextAsync(request));
        }
        Assert.Equal(["/form", "/1", "/2", "/3"], Site.Pages);
    }

    [Theory]
    [InlineData("POST", false)]
    [InlineData("POST", true)]
    [InlineData("PURGE", false)]
    public async Task A_request_that_was_read_and_then_dropped_is_not_repeated_if_that_could_do_harm(string method, bool resets)
    {
        Site["/"] = Reply.By((stream, _) =>
        {
            End(stream, resets);
            return Task.CompletedTask;
        });
        var client = Open();
        await client.GetAsync(Site.Url("/warm"));
        await client.GetAsync(Client.Request(Site.Url("/warm"), method));

        Assert.Equal("connection lost", (await client.FailureAsync(Client.Request(Site.Url(), method))).Reason);
        Assert.Equal(["/warm", "/warm", "/"], Site.Pages);
    }

    [Fact]
    public async Task A_GET_that_is_always_dropped_gets_one_new_connection_and_then_fails()
    {
        Site["/"] = Reply.Hangup;
        var client = Open(NoRetries);
        await client.GetAsync(Site.Url("/warm"));

        Assert.Equal("connection lost", (await client.FailureAsync(Site.Url())).Reason);
        Assert.Equal([1, 1, 2], Site.Hits.Select(hit => hit.Connection));
    }

    [Fact]
    public async Task Only_a_POST_without_an_idempotency_key_has_a_connection_to_itself()
    {
        var client = Open();
        await client.GetAsync(Site.Url());
        await client.GetAsync(Client.Request(Site.Url(), "POST"));
        await client.GetAsync(Client.Request(Site.Url(), "POST", ("Idempotency-Key", "7")));
        await client.GetAsync(Site.Url());

        Assert.Equal([1, 2, 1, 1], Site.Hits.Select(hit => hit.Connection));
    }

    [Theory]
    [InlineData("", "first")]
    [InlineData("Connection: keep-alive\r\n", "again")]
    public async Task An_HTTP_1_0_connection_is_used_again_only_if_the_server_offers_that(string header, string expected)
    {
        Site["/"] = Reply.By(async (stream, stopping) =>
        {
            await stream.WriteAsync(Encoding.ASCII.GetBytes($"HTTP/1.0 200 OK\r\n{header}Content-Length: 5\r\n\r\nfirst"), stopping);
            await stream.ReadAtLeastAsync(new byte[4096], 1, cancellationToken: stopping);
            await stream.WriteAsync(Reply.Text("again").ToBytes(), stopping);
        });
        var client = Open(NoRetries);
        await client.GetAsync(Site.Url());

        Assert.Equal(expected, await client.TextAsync(Site.Url()));
    }

    [Fact]
    public async Task A_POST_that_times_out_before_it_is_sent_is_tried_again()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var client = Open(Client.Plain with { Timeout = TimeSpan.FromMilliseconds(200) });

        var again = Assert.IsType<DownloadAgain>(await client.OnceAsync(Client.Request($"https://{silent.LocalEndpoint}/", "POST")));

        Assert.Equal(1, again.Request.Retries);
    }

    private static void End(Stream stream, bool resets)
    {
        if (resets)
        {
            ((NetworkStream)stream).Socket.Close(0);
        }
    }
}
