using ScriptCrawler.Http;
using ScriptCrawler.Tests.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Archives;

public sealed class RoundTripTests : ArchiveTest
{
    [Fact]
    public async Task A_body_is_stored_packed_as_it_came_but_without_its_chunks()
    {
        var packed = Records.Gzip("packed");
        Site["/packed"] = Reply.Bytes(packed, "text/plain", "Content-Encoding: gzip");
        Site["/chunks"] = Raw("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n", "3\r\n1\r\n\r\n3\r\ntwo\r\n0\r\n\r\n");

        Assert.Equal(["packed", "1\r\ntwo"], await RoundTripAsync(Get("/packed"), Get("/chunks")));

        Assert.Contains(System.Text.Encoding.Latin1.GetString(packed), Stored, StringComparison.Ordinal);
        Assert.Contains("\r\nX-Crawler-Transfer-Encoding: chunked\r\n\r\n1\r\ntwo\r\n\r\n", Stored);
        Assert.Equal("chunked", (await Replay().GetAsync(Get("/chunks"))).Headers["Transfer-Encoding"]);
    }

    [Fact]
    public async Task A_retried_page_gives_the_answer_that_the_crawl_used_at_once()
    {
        Site.On("/", hit => hit.Attempt switch { 1 => Reply.Empty(503), 2 => Reply.Text("half of it").Cut(), _ => Reply.Text("at last") });
        var stats = await ArchiveAsync(client => client.GetAsync(Get("/")));

        Assert.Equal((2, 1), (stats.Responses, stats.Failures));
        Assert.Equal("at last"u8.ToArray(), Assert.IsType<DownloadResponse>(await Replay().OnceAsync(Get("/"))).Body);
    }

    [Fact]
    public async Task A_page_that_failed_fails_again_for_the_same_reason_and_is_not_retried()
    {
        (Site["/large"], Site["/busy"]) = (Reply.Text("more than ten bytes"), Reply.Empty(503));
        await ArchiveAsync(
            client => Task.WhenAll(client.FailureAsync(Get("/large")), client.GetAsync(Get("/busy"))),
            Client.Plain with { MaxBodySize = 10 });

        Assert.Equal("too large", (await Replay().FailureAsync(Get("/large"))).Reason);
        Assert.Equal(503, Assert.IsType<DownloadResponse>(await Replay().OnceAsync(Get("/busy"))).Status);
    }

    [Fact]
    public async Task A_page_that_changes_gives_its_answers_in_order_and_then_the_last()
    {
        Site.On("/", hit => Reply.Text($"take {hit.Attempt}"));
        await RoundTripAsync(Get("/"), Get("/"));

        var replay = Replay();
        Assert.Equal(
            ["take 1", "take 2", "take 2"],
            [await replay.TextAsync(Get("/")), await replay.TextAsync(Get("/")), await replay.TextAsync(Get("/"))]);
    }

    [Fact]
    public async Task A_redirect_that_sets_a_cookie_and_leads_back_ends()
    {
        Site.On("/", hit => hit.Header("Cookie") is null ? Reply.Redirect("/", 302, "Set-Cookie: seen=1") : Reply.Text("in"));

        Assert.Equal(["in", "in"], await RoundTripAsync(Get("/"), Get("/")));
    }

    [Fact]
    public async Task A_spider_that_leaves_a_step_out_still_gets_the_answers_that_fit_its_requests()
    {
        Site.On("/me", hit => Reply.Text(hit.Header("Cookie") is null ? "visitor" : "member"));
        Site.On("/hello", hit => Reply.Text(hit.Header("Accept-Language")));
        Site.On("/show", hit => Reply.Text(Site.Pages[^2]));
        Site["/login"] = Reply.Text("", "text/plain", "Set-Cookie: in=1");
        Site.OnOther(_ => Reply.Redirect("/show"));
        var (english, german) = (Get("/hello", ("Accept-Language", "en")), Get("/hello", ("Accept-Language", "de")));
        await RoundTripAsync(Get("/me"), Get("/login"), Get("/me"), english, german, Get("/red"), Get("/blue"));

        var replay = Replay();
        await replay.GetAsync(Get("/login"));
        Assert.Equal(
            ["member", "de", "/blue"],
            [await replay.TextAsync(Get("/me")), await replay.TextAsync(german), await replay.TextAsync(Get("/blue"))]);
    }

    [Fact]
    public async Task Requests_are_told_apart_by_method_body_and_range()
    {
        Site.On("/", hit => Reply.Text($"{hit.Method} {hit.BodyText}{hit.Header("Range")}"));
        await RoundTripAsync(
            Get("/"), Post(Site.Url(), """{"page":1}"""), Post(Site.Url(), """{"page":2}"""), Get("/", ("Range", "bytes=1-")));

        Assert.Equal("""POST {"page":2}""", await Replay().TextAsync(Post(Site.Url(), """{"page":2}""")));
        var missing = await Replay().FailureAsync(Post(Site.Url(), """{"page":3}"""));
        Assert.Equal("not in the archive", missing.Reason);
        Assert.Contains("no POST to this URL with this body", missing.Message);
    }

    [Theory]
    [InlineData("Cache-Control: max-age=600", 1)]
    [InlineData("ETag: \"1\"", 2)]
    public async Task A_page_from_the_cache_is_archived_whole(string header, int hits)
    {
        Site.On("/", hit => hit.Header("If-None-Match") is null ? Reply.Text("kept", "text/plain", header) : Reply.Empty(304));
        var cached = Client.Plain with { Cache = Folder["cache"] };
        await Open(cached).GetAsync(Get("/"));

        await ArchiveAsync(client => client.GetAsync(Get("/")), cached);

        Assert.Equal(("kept", hits), (await Replay().TextAsync(Get("/")), Site.Hits.Count));
    }

    [Fact]
    public async Task A_large_file_goes_from_disk_to_disk()
    {
        var bytes = new byte[9 << 20];
        new Random(1).NextBytes(bytes);
        Site["/file"] = Reply.Bytes(bytes, "application/zip");
        await ArchiveAsync(client => client.GetAsync(ToFile(Site.Url("/file"))));

        using var response = await Open(Client.Plain with { Mirror = ArchivePath, MaxBodySize = 100 }).GetAsync(ToFile(Site.Url("/file")));

        Assert.True(File.ReadAllBytes(response.BodyFile).AsSpan().SequenceEqual(bytes));
    }

    [Fact]
    public async Task The_archived_robots_txt_is_obeyed_and_says_that_it_was_cut()
    {
        Site["/robots.txt"] = Reply.Text(
            "User-agent: *\nDisallow: /staff\n" + new string('#', ScriptCrawler.Http.Robots.RobotsParser.MaxBytes));
        await ArchiveAsync(client => client.GetAsync(Get("/")), Client.Plain with { ObeyRobots = true });

        var result = await Open(Client.Plain with { ObeyRobots = true, Mirror = ArchivePath }).OnceAsync(Get("/staff"));

        Assert.Equal("robots.txt", Assert.IsType<DownloadSkipped>(result).Reason);
        Assert.Contains("WARC-Truncated: length", Stored);
    }

    [Theory]
    [InlineData("runs/a.warc.gz", "runs/a.warc.gz")]
    [InlineData("runs/a.warc", "runs/a.warc")]
    [InlineData("runs/z.warc.gz", "runs/2030.01/a.warc")]
    public async Task The_latest_run_that_has_a_page_answers(string first, string second)
    {
        Site.OnOther(hit => Reply.Text($"take {hit.Attempt}"));
        await ArchiveAsync(client => Task.WhenAll(client.GetAsync(Get("/both")), client.GetAsync(Get("/old"))), path: Folder[first]);
        await ArchiveAsync(client => client.GetAsync(Get("/both")), path: Folder[second]);

        var replay = Replay(Folder["runs"]);
        Assert.Equal(["take 2", "take 1"], [await replay.TextAsync(Get("/both")), await replay.TextAsync(Get("/old"))]);
    }

    [Theory]
    [InlineData(false, "take 4")]
    [InlineData(true, "take 1")]
    public async Task An_earlier_run_answers_for_a_page_that_a_later_one_has_only_if_they_are_one_job(bool isResumed, string redirected)
    {
        Site["/old"] = Reply.Redirect("/");
        Site.On("/", hit => Reply.Text($"take {hit.Attempt}"));
        await ArchiveAsync(
            async client => _ = (await client.GetAsync(Get("/old")), await client.GetAsync(Get("/")), await client.GetAsync(Get("/"))));
        IsResumed = isResumed;
        await ArchiveAsync(client => client.GetAsync(Get("/")));

        var replay = Replay();
        Assert.Equal([redirected, "take 4"], [await replay.TextAsync(Get("/old")), await replay.TextAsync(Get("/"))]);
    }

    [Fact]
    public async Task A_record_of_a_newer_format_is_refused()
    {
        Folder.Write("crawl.warc.gz", Records.Packed(Records.Page("/", "", "ScriptCrawler-Replay: 2 unknown")));

        Assert.Contains("newer version", (await Assert.ThrowsAsync<UsageException>(() => Replay().GetAsync(Records.Host))).Message);
    }

    private DownloadRequest Get(string path, params (string, string)[] headers) => Client.Request(Site.Url(path), "GET", headers);
}
