using System.Text;
using ScriptCrawler.Http.Archiving.Replay;
using ScriptCrawler.Tests.Http;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Archives.Records;

namespace ScriptCrawler.Tests.Archives;

public sealed class ForeignArchiveTests : ArchiveTest
{
    private readonly List<ArchiveLoss> losses = [];

    [Theory]
    [InlineData("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2;x=y\r\nte\r\n2\r\nxt\r\n0\r\nTrailer: 1\r\n\r\n")]
    [InlineData("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\ntext")]
    [InlineData("HTTP/1.1 200 OK\r\nX-Crawler-Content-Encoding: br\r\nX-Crawler-Transfer-Encoding: chunked\r\n"
        + "Content-Length: 4\r\n\r\ntext")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nContent-Length: 24\r\n\r\ntext")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\n\r\ntext")]
    [InlineData("HTTP/1.1 100 Continue\r\n\r\nHTTP/2 200\r\nA: folded\r\n line\r\nno header\r\n\r\ntext")]
    [InlineData("HTTP/1.0 200 OK\nContent-Length: 2\n\ntext")]
    public async Task A_body_is_read_however_its_writer_framed_it(string message)
    {
        Assert.Equal("text", await Mirror(Record("response", "/", message)).TextAsync(Host));
        Assert.Empty(losses);
    }

    [Theory]
    [InlineData("HTTP/1.1 200 OK\r\n\r\ntext", "WARC-Truncated: length")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 99999999999999\r\n\r\ntext", "A: b")]
    [InlineData("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nfffffff\r\ntext", "A: b")]
    public async Task A_truncated_page_is_read_and_reported_but_a_truncated_file_fails(string message, string field)
    {
        var mirror = Mirror(Record("response", "/", message, field));

        Assert.Equal(("text", ArchiveLoss.Truncated), (await mirror.TextAsync(Host), Assert.Single(losses).Reason));
        Assert.Equal("truncated in the archive", (await mirror.FailureAsync(ToFile(Host))).Reason);
        Assert.Empty(Directory.GetFiles(Folder["files"]));
    }

    [Fact]
    public async Task A_URL_is_found_in_brackets_and_however_it_is_escaped()
    {
        var mirror = Mirror(
            Page("/~a%7Cb?y=2&x=1", "found").Replace($"{Host}/~a%7Cb?y=2&x=1", $"<{Host}/~a%7Cb?y=2&x=1>"), Page("/a%2Fb", ""));

        Assert.Equal("found", await mirror.TextAsync($"{Host}/%7ea|b?x=1&y=2"));
        Assert.Equal("not in the archive", (await mirror.FailureAsync($"{Host}/a/b")).Reason);
    }

    [Fact]
    public async Task A_request_belongs_to_its_response_in_either_order()
    {
        var mirror = Mirror(
            Record("request", "/", "POST / HTTP/1.1\r\n\r\none", "WARC-Record-ID: <urn:1>"),
            Page("/", "second", "WARC-Record-ID: <urn:2>"),
            Page("/", "first", "WARC-Concurrent-To: <urn:1>"),
            Record("request", "/", "POST / HTTP/1.1\r\n\r\ntwo", "WARC-Concurrent-To: <urn:2>"));

        Assert.Equal(["first", "second"], [await mirror.TextAsync(Post(Host, "one")), await mirror.TextAsync(Post(Host, "two"))]);
        Assert.Equal("not in the archive", (await mirror.FailureAsync(Host)).Reason);
    }

    [Fact]
    public async Task The_latest_usable_record_answers()
    {
        var mirror = Mirror(
            Page("/", "new", "WARC-Date: 2021-01-01T00:00:00Z"),
            Page("/", "old", "WARC-Date: 2020-01-01T00:00:00Z"),
            Record("response", "/", "HTTP/1.1 503 Busy\r\n\r\n", "WARC-Date: 2022-01-01T00:00:00Z"),
            Record("response", "/", "HTTP/1.1 304 Same\r\n\r\n", "WARC-Date: 2023-01-01T00:00:00Z"),
            Record("response", "/", "HTTP/1.1 206 Part\r\n\r\new", "WARC-Date: 2024-01-01T00:00:00Z"),
            Record("conversion", "/", "only its text", "WARC-Date: 2025-01-01T00:00:00Z"));

        Assert.Equal("new", await mirror.TextAsync(Host));
    }

    [Fact]
    public async Task Revisits_and_resources_are_pages()
    {
        const string Digest = "WARC-Payload-Digest: sha1:3I42H3S6NNFQ2MSVX7XZKYAYSCX5QBYJ";
        var packed = Ok(Encoding.Latin1.GetString(Gzip("same")), "Content-Encoding: gzip");
        var mirror = Mirror(
            Record("revisit", "/by-digest", Ok("", "X-Week: 2"), Digest, "WARC-Truncated: length"),
            Record("response", "/first", packed, Digest, "WARC-Record-ID: <urn:1>", "WARC-Date: 2020-01-01T00:00:00Z"),
            Record("revisit", "/by-id", "", "WARC-Refers-To: <urn:1>"),
            Record(
                "revisit", "/first", "HTTP/1.1 304 Same\r\n\r\n", "WARC-Profile: server-not-modified", "WARC-Date: 2021-01-01T00:00:00Z"),
            Record("revisit", "/elsewhere", "", "WARC-Refers-To: <urn:2>"),
            Record("resource", "/resource", "same", "Content-Type: text/csv"));

        foreach (var path in (string[])["/by-digest", "/by-id", "/first", "/resource"])
        {
            Assert.Equal("same", await mirror.TextAsync(Host + path));
        }
        Assert.Equal("2", (await mirror.GetAsync(Host + "/by-digest")).Headers["X-Week"]);
        Assert.Equal("text/csv", (await mirror.GetAsync(Host + "/resource")).Headers["Content-Type"]);
        Assert.Contains("earlier crawl", (await mirror.FailureAsync(Host + "/elsewhere")).Message);
        Assert.Empty(losses);
    }

    [Fact]
    public async Task An_archived_body_is_held_to_the_size_limit()
    {
        Folder.Write("crawl.warc.gz", Packed(Page("/", new string('0', 2000))));

        Assert.Equal("too large", (await Open(Client.Plain with { Mirror = ArchivePath, MaxBodySize = 1000 }).FailureAsync(Host)).Reason);
    }

    [Fact]
    public async Task Saved_pages_beside_an_archive_are_read_as_before()
    {
        Folder.Write("both/a.warc", Page("/", "archived"));
        Folder.Write("both/saved.test/index.html", "saved");
        Folder.Write("both/saved.test/download.warc", Page("/downloaded", ""));
        var mirror = Open(Client.Plain with { Mirror = Folder["both"], ObeyRobots = true });

        Assert.Equal(["archived", "saved"], [await mirror.TextAsync(Host), await mirror.TextAsync("http://saved.test/")]);
        Assert.Equal(404, (await mirror.GetAsync("http://saved.test/missing")).Status);
        Assert.Equal("not in the archive", (await mirror.FailureAsync(Host + "/downloaded")).Reason);
    }

    [Fact]
    public void A_file_of_another_kind_is_refused() =>
        Assert.All([[], Gzip("a,b\n"), Bytes("<html>")], bytes => Assert.Contains(
            "is not a WARC file", Assert.Throws<UsageException>(() => Replay(Folder.Write("crawl.warc.gz", bytes))).Message));

    private Client Mirror(params string[] records)
    {
        var client = Replay(Folder.Write("crawl.warc.gz", Packed(records)));
        client.Downloader.OnLoss = losses.Add;
        return client;
    }
}
