using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class CacheTests : SiteTests
{
    private HttpOptions Caching => Client.Plain with { Cache = Folder["cache"] };

    private HttpOptions Offline => Caching with { Offline = true };

    private string EntryFile => Assert.Single(Directory.GetFiles(Folder["cache"], "*", SearchOption.AllDirectories));

    [Theory]
    [InlineData("ETag", "If-None-Match", "W/\"v1\"")]
    [InlineData("Last-Modified", "If-Modified-Since", "Sun, 06 Nov 1994 08:49:37 GMT")]
    public async Task A_stored_page_is_revalidated(string validator, string condition, string value)
    {
        Site.On("/", hit => hit.Header(condition) == value ? Reply.Empty(304) : Reply.Html($"take {hit.Attempt}", $"{validator}: {value}", "Set-Cookie: old=1"));
        await Open(Caching).GetAsync(Site.Url());
        var (client, request) = (Open(Caching), Client.Request(Site.Url()));

        Assert.Equal(("take 1", 2, true), (await client.TextAsync(request), Site.Hits.Count, request.Notes!.FromCache));
        Assert.Empty(client.Downloader.Cookies.Snapshot());
    }

    [Theory]
    [InlineData("Cache-Control: public, max-age=60", "1")]
    [InlineData("Expires: Tue, 01 Jan 2030 00:01:00 GMT", "1")]
    [InlineData("Cache-Control: no-cache, max-age=60", "2")]
    [InlineData("X-Says: nothing", "2")]
    public async Task The_server_is_spared_only_while_it_says_the_page_is_fresh(string header, string second)
    {
        Site.On("/", hit => Reply.Html($"{hit.Attempt}", header));
        var client = Open(Caching);
        await client.GetAsync(Site.Url());

        Assert.Equal(second, await client.TextAsync(Site.Url()));
        client.Time.Advance(TimeSpan.FromSeconds(60));
        Assert.NotEqual(second, await client.TextAsync(Site.Url()));
    }

    [Fact]
    public async Task Offline_replays_redirects_robots_and_files_and_never_asks()
    {
        (Site["/robots.txt"], Site["/"], Site["/new"]) = (Reply.Text("User-agent: *\nDisallow: /staff"), Reply.Redirect("/new"), Reply.Html("kept"));
        await Open(Caching with { ObeyRobots = true }).GetAsync(Site.Url());
        var offline = Open(Offline with { ObeyRobots = true });

        using var saved = await offline.GetAsync(ToFile(Site.Url()));

        Assert.Equal("kept", File.ReadAllText(saved.BodyFile!));
        Assert.IsType<DownloadSkipped>(await offline.OnceAsync(Site.Url("/staff")));
        Assert.Equal("not in the cache", (await offline.FailureAsync(Site.Url("/other"))).Reason);
        Assert.Equal(3, Site.Hits.Count);
    }

    [Fact]
    public async Task An_error_does_not_replace_a_good_page()
    {
        Site.On("/", hit => hit.Attempt == 1 ? Reply.Html("good") : Reply.Empty(500));
        await Open(Caching).GetAsync(Site.Url());

        Assert.Equal(500, (await Open(Caching).GetAsync(Site.Url())).Status);
        Assert.Equal("good", await Open(Offline).TextAsync(Site.Url()));
    }

    [Theory]
    [InlineData("Accept-Language", "Vary: accept-language")]
    [InlineData("Authorization", "X-Says: nothing")]
    public async Task Variants_are_kept_apart(string name, string header)
    {
        Site.On("/", hit => Reply.Html(hit.Header(name)!, header));
        Task<string> Ask(HttpOptions options, string value) => Open(options).TextAsync(Client.Request(Site.Url(), "GET", (name, value)));
        await Ask(Caching, "one");
        await Ask(Caching, "two");

        Assert.Equal(("one", "two"), (await Ask(Offline, "one"), await Ask(Offline, "two")));
    }

    [Fact]
    public async Task A_cookie_gate_is_passed_once_and_its_page_is_replayed()
    {
        Site.On("/", hit => hit.Header("Cookie") is null ? Reply.Redirect("/", 302, "Set-Cookie: seen=1", "Cache-Control: max-age=600") : Reply.Html("in"));

        Assert.Equal(("in", "in", 2), (await Open(Caching).TextAsync(Site.Url()), await Open(Offline).TextAsync(Site.Url()), Site.Hits.Count));
    }

    [Fact]
    public async Task An_entry_cut_or_changed_anywhere_is_a_miss()
    {
        Site["/"] = Reply.Html("page");
        await Open(Caching).GetAsync(Site.Url());
        var (whole, offline) = (File.ReadAllBytes(EntryFile), Open(Offline));

        for (var at = 0; at < whole.Length; at++)
        {
            foreach (var damaged in new[] { whole[..at], [.. whole[..at], (byte)~whole[at], .. whole[(at + 1)..]] })
            {
                File.WriteAllBytes(EntryFile, damaged);
                Assert.Equal("not in the cache", (await offline.FailureAsync(Site.Url())).Reason);
            }
        }
    }

    [Fact]
    public async Task A_newer_format_is_refused()
    {
        await Open(Caching).GetAsync(Site.Url());
        File.WriteAllText(EntryFile, "ScriptCrawler cache 2\n");

        Assert.Contains("has format 2", (await Assert.ThrowsAsync<CrawlStoppedException>(() => Open(Caching).GetAsync(Site.Url()))).Message);
    }

    [Fact]
    public async Task A_cache_that_cannot_be_written_stops_the_crawl()
    {
        var client = Open(Caching);
        Directory.Delete(Folder["cache"]);
        Folder.Write("cache", "now a file");

        await Assert.ThrowsAsync<CrawlStoppedException>(() => client.GetAsync(Site.Url()));
    }

    [Fact]
    public void Offline_needs_a_cache_that_exists()
    {
        Assert.Throws<UsageException>(() => Open(Client.Plain with { Offline = true }));
        Assert.Throws<UsageException>(() => Open(Offline));
    }
}
