using ScriptCrawler.Http;
using static ScriptCrawler.Tests.Http.Http2Reply;

namespace ScriptCrawler.Tests.Http;

public sealed class Http2Tests : IDisposable
{
    private readonly TrustingTransport transport = new();

    public void Dispose() => transport.Dispose();

    [Theory]
    [InlineData(true, "h2")]
    [InlineData(false, "http/1.1")]
    public async Task The_setting_chooses_the_protocol(bool http2, string expected)
    {
        using var site = TlsSite.WithHttp2(Ok);
        transport.Options = new ScriptCrawler.Spiders.Settings { Http2 = http2, Proxy = "none" }.ToHttpOptions();

        Assert.Equal(expected, await transport.TextAsync(site.Url));
    }

    [Fact]
    public async Task POSTs_share_a_connection_while_it_is_busy_and_avoid_one_that_has_been_idle()
    {
        using var site = TlsSite.WithHttp2(Ok);
        await transport.TextAsync(site.Url);

        foreach (var idleSeconds in new[] { 0, 1, 10, 0, 0 })
        {
            transport.Time.Advance(TimeSpan.FromSeconds(idleSeconds));
            await transport.TextAsync(site.Url, "POST");
        }

        Assert.Equal([1, 1, 1, 2, 3, 3], site.Http2Requests.Select(request => request.Connection));
    }

    [Fact]
    public async Task A_connection_made_for_one_POST_is_closed_after_it()
    {
        using var site = TlsSite.WithHttp2(Ok);

        Assert.Equal("h2", await transport.TextAsync(site.Url, "POST"));

        await Eventually.True(() => site.OpenConnections == 0);
    }

    [Theory]
    [InlineData("GET", "reset")]
    [InlineData("POST", "reset")]
    [InlineData("GET", "GOAWAY")]
    [InlineData("POST", "GOAWAY")]
    public async Task A_refused_request_is_sent_again_also_after_dotnet_has_given_up(string method, string how)
    {
        using var site = TlsSite.WithHttp2(request =>
            request.Number is 1 or > 7 ? Ok(request) : how == "reset" ? Reset(request, RefusedStream) : GoAway(request.Stream - 2).Then(Hangup));
        await transport.TextAsync(site.Url);

        Assert.Equal("h2", await transport.TextAsync(site.Url, method));
        Assert.Equal(8, site.Http2Requests.Count);
    }

    [Fact]
    public async Task A_server_that_refuses_everything_fails_in_a_way_that_lets_a_POST_be_retried()
    {
        using var site = TlsSite.WithHttp2(request => Reset(request, RefusedStream));

        var failure = await transport.FailureAsync(site.Url, "POST");

        Assert.Equal((Failures.NoConnection, true), (failure.Reason, failure.IsTransient));
    }

    [Theory]
    [InlineData("hang-up")]
    [InlineData("reset")]
    [InlineData("GOAWAY")]
    [InlineData("GOAWAY for HTTP/1.1")]
    public async Task A_POST_that_may_have_been_processed_is_not_sent_again(string how)
    {
        using var site = TlsSite.WithHttp2(request => request.Number == 1 ? Ok(request) : how switch
        {
            "hang-up" => Hangup,
            "reset" => Reset(request, InternalError),
            "GOAWAY" => GoAway(request.Stream).Then(Hangup),
            _ => GoAway(request.Stream, Http11Required).Then(Hangup),
        });
        await transport.TextAsync(site.Url);

        Assert.Equal("connection lost", (await transport.FailureAsync(site.Url, "POST")).Reason);
        Assert.Equal((2, 0), (site.Http2Requests.Count, site.Http1Requests.Count));
    }

    [Fact]
    public async Task A_GET_on_a_connection_that_closes_without_a_word_is_sent_again()
    {
        using var site = TlsSite.WithHttp2(request => request.Stream == 1 ? Ok(request) : Hangup);
        await transport.TextAsync(site.Url);

        Assert.Equal("h2", await transport.TextAsync(site.Url));
    }

    [Fact]
    public async Task Connections_that_retire_under_load_lose_no_POST_and_repeat_none()
    {
        const int LastStream = 5;
        var processed = 0;
        using var site = TlsSite.WithHttp2(request =>
        {
            Interlocked.Increment(ref processed);
            return request.Stream < LastStream ? Ok(request) : GoAway(LastStream).Then(Ok(request)).Then(Hangup);
        });

        await Parallel.ForAsync(0, 120, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (_, _) =>
        {
            var request = Client.Request(site.Url, "POST");
            request.Body = "page=1";
            Assert.Equal("h2", await transport.TextAsync(request));
        });

        Assert.Equal(120, processed);
    }

    [Theory]
    [InlineData("GET", "reset")]
    [InlineData("POST", "reset")]
    [InlineData("GET", "GOAWAY")]
    [InlineData("POST", "GOAWAY")]
    [InlineData("GET", "GOAWAY after the request")]
    public async Task A_demand_for_HTTP_1_1_is_met_and_remembered_for_that_origin(string method, string how)
    {
        using var site = TlsSite.WithHttp2(request =>
            how == "reset" ? Reset(request, Http11Required) : GoAway(how == "GOAWAY" ? 0 : request.Stream, Http11Required).Then(Hangup));
        using var other = TlsSite.WithHttp2(Ok);

        Assert.Equal("http/1.1", await transport.TextAsync(site.Url, method));
        var refused = site.Http2Requests.Count;

        Assert.Equal(("http/1.1", "h2"), (await transport.TextAsync(site.Url), await transport.TextAsync(other.Url)));
        Assert.Equal((refused, 2), (site.Http2Requests.Count, site.Http1Requests.Count));
    }

    [Fact]
    public async Task A_silent_connection_is_replaced_after_a_timeout()
    {
        using var site = TlsSite.WithHttp2(request => request is { Connection: 1, Number: > 1 } ? Silence : Ok(request));
        await transport.TextAsync(site.Url);
        transport.Options = Client.Plain with { Timeout = TimeSpan.FromMilliseconds(200) };
        Assert.Equal("timeout", (await transport.FailureAsync(site.Url)).Reason);
        transport.Options = Client.Plain;

        Assert.Equal(("h2", "h2"), (await transport.TextAsync(site.Url), await transport.TextAsync(site.Url)));
        Assert.Equal(2, site.Connections);
    }
}
