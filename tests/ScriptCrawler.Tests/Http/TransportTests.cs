using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class TransportTests : SiteTests
{
    [Fact]
    public async Task The_target_goes_on_the_wire_as_written_over_one_connection()
    {
        var client = Open();
        string[] targets = ["/%7Ea/%c3%a9%zz?%7e&b=%&&a", "//x|y?", "/" + new string('x', 20_000)];
        foreach (var target in targets)
        {
            await client.GetAsync(Site.Url(target));
        }

        Assert.Equal(targets, Site.Pages);
        Assert.All(Site.Hits, hit => Assert.Equal((1, ProductInfo.UserAgent), (hit.Connection, hit.Header("User-Agent"))));
    }

    [Theory]
    [InlineData("HTTP/1.0 200\n\nok")]
    [InlineData("\r\nhttp/1.1  200OK\r\nContent-Length : 2\r\n\r\nok")]
    [InlineData("HTTP/1.1 200 OK\r\nno colon\r\nBad Name: x\r\n: y\r\nFolded: a\r\n b\r\nContent-Length: 2\r\n\r\nok")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 2\r\nContent-Length: 2, 2\r\n\r\nokay")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: nonsense\r\n\r\nok")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nok\r\n0\r\n\r\n")]
    [InlineData("HTTP/1.1 103 Early Hints\r\n\r\n", "HTTP/1.1 2", "00 OK\r\nbad\r\n\r", "\nok")]
    public async Task A_sloppy_answer_is_read_as_a_browser_reads_it(params string[] pieces)
    {
        Site["/"] = Raw(pieces);

        Assert.Equal("ok", await Open().TextAsync(Site.Url()));
    }

    [Theory]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf", "connection lost")]
    [InlineData("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n", "connection lost")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nok", "bad response")]
    [InlineData("220 not a web server\r\n\r\n", "bad response")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 999999999999\r\n\r\n", "too large")]
    public async Task A_broken_answer_fails_with_its_reason(string answer, string reason)
    {
        Site["/"] = Raw(answer);

        Assert.Equal(reason, (await Open().FailureAsync(Site.Url())).Reason);
    }

    [Fact]
    public async Task Headers_and_URLs_have_limits()
    {
        Site["/large"] = Reply.Text("ok", "text/plain", "X: " + new string('x', 200_000));
        Site["/huge"] = Reply.Text("ok", "text/plain", "X: " + new string('x', 300_000));
        var client = Open();

        Assert.Equal("ok", await client.TextAsync(Site.Url("/large")));
        Assert.Equal("headers too large", (await client.FailureAsync(Site.Url("/huge"))).Reason);
        Assert.Equal("URL too long", (await client.FailureAsync(Site.Url("/" + new string('x', WebUrl.MaxLength)))).Reason);
    }

    [Fact]
    public async Task The_timeout_covers_a_body_that_drips()
    {
        Site["/"] = Raw(["HTTP/1.1 200 OK\r\n\r\n", .. Enumerable.Repeat(" ", 10_000)]);

        var failure = await Open(Client.Plain with { Timeout = TimeSpan.FromMilliseconds(300), Retries = 0 }).FailureAsync(Site.Url());

        Assert.Equal(("timeout", true), (failure.Reason, failure.IsTransient));
    }

    [Fact]
    public async Task Cancelling_is_not_a_failure_of_the_page()
    {
        Site["/"] = Reply.Stall;
        using var stop = new CancellationTokenSource();
        var download = Open().Downloader.DownloadAsync(Client.Request(Site.Url()), stop.Token);
        await Eventually.True(() => Site.Hits.Count == 1);
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => download);
    }

    [Theory]
    [InlineData("X-Note", "a\r\nForged: 1")]
    [InlineData("X Note", "a")]
    public async Task A_header_that_would_forge_another_is_refused(string name, string value)
    {
        Assert.Contains(name, (await Open().FailureAsync(Client.Request(Site.Url(), "GET", (name, value)))).Message);
        Assert.Throws<UsageException>(() => Open(Client.Plain with { Headers = new Headers { [name] = value } }));
        Assert.Empty(Site.Hits);
    }

    [Theory]
    [InlineData("SITE/from?x=1", "SITE/from?x=1")]
    [InlineData("http://ann:secret@other.test/from", "http://other.test/")]
    [InlineData("https://other.test/from", null)]
    public async Task The_referrer_follows_the_default_policy_of_browsers(string from, string? expected)
    {
        var request = Client.Request(Site.Url());
        request.Referrer = WebUrl.Parse(from.Replace("SITE", Site.Origin));
        await Open().GetAsync(request);

        Assert.Equal(expected?.Replace("SITE", Site.Origin), Site.Hits[0].Header("Referer"));
        Assert.False(request.HasHeaders);
    }

    [Fact]
    public async Task A_file_streams_past_MaxBodySize_and_a_failed_one_leaves_nothing()
    {
        Site["/"] = Reply.Bytes(new byte[200_000], "application/zip");
        Site["/cut"] = Reply.Bytes(new byte[200_000], "application/zip").Cut();
        var client = Open(Client.Plain with { MaxBodySize = 100 });

        await client.FailureAsync(ToFile(Site.Url("/cut")));
        using (var response = await client.GetAsync(ToFile(Site.Url())))
        {
            Assert.Equal(200_000, new FileInfo(response.BodyFile!).Length);
        }
        Assert.Empty(Directory.GetFiles(Folder["files"]));
    }

    [Fact]
    public async Task A_folder_that_cannot_be_written_stops_the_crawl()
    {
        Site["/"] = Reply.Text("ok");
        var request = ToFile(Site.Url());
        request.SaveFolder = Folder.Write("not a folder", "");

        Assert.Contains("not a folder", (await Assert.ThrowsAsync<CrawlStoppedException>(() => Open().GetAsync(request))).Message);
    }

    [Fact]
    public async Task A_middleware_can_replace_the_body_of_a_file()
    {
        Site["/"] = Reply.Text("old");
        var replace = Client.Middleware(async (request, next) => new DownloadResponse(request.Url, ((DownloadResponse)await next()).Status, [], [.. "new"u8]));

        using var response = await Open(null, replace).GetAsync(ToFile(Site.Url()));

        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder["files"]))));
    }

    [Fact]
    public async Task Rendering_without_a_browser_fails_clearly()
    {
        var request = Client.Request(Site.Url());
        request.Render = true;

        Assert.Equal("no browser", (await Open().FailureAsync(request)).Reason);
    }
}
