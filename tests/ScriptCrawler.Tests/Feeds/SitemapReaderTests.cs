using ScriptCrawler.Feeds;
using ScriptCrawler.Feeds.Reading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Feeds;

public class SitemapReaderTests
{
    private const string Page = "http://a.example/p?a=1&b=2";
    private const string Escaped = "http://a.example/p?a=1&amp;b=2";

    [Theory]
    [InlineData($"\n<?xml version='1.0'?><urlset><url><loc>\n <![CDATA[{Page}]]>\n</loc></url><url/><url><loc/></url></urlset>")]
    [InlineData($"<urlset xmlns='urn:s' xmlns:i='urn:i'><url><i:image><i:loc>/a.png</i:loc></i:image><i:loc>/b.png</i:loc><loc>{Escaped}</loc></url></urlset>")]
    [InlineData($"<s:urlset xmlns:s='urn:s'><s:url><s:loc>{Escaped}</s:loc></s:url></s:urlset>")]
    [InlineData($"<urlset><url><loc>{Page}</loc></url></urlset>")]
    [InlineData($"<urlset><url><loc>{Escaped}</loc><image:image><image:loc>/a.png</image:loc></image:image></url></urlset>")]
    [InlineData($"\uFEFF# pages\r\n\r\n  {Page} \r\n")]
    [InlineData($"<rss><channel><link>/home</link><image><url>/logo</url></image><item><link>{Escaped}</link></item></channel></rss>")]
    [InlineData($"<feed xmlns='urn:atom'><link href='/self'/><entry><link rel='edit' href='/edit'/><link href='{Escaped}'/></entry></feed>")]
    public void Every_form_gives_its_pages_and_nothing_else(string text)
    {
        Assert.Equal([new SitemapEntry(Page, false, null)], Read(FeedBytes.Of(text)));
        Assert.Equal([new SitemapEntry(Page, false, null)], Read(FeedBytes.Packed(FeedBytes.Of(text, "utf-16le"), 2)));
    }

    [Fact]
    public void An_index_and_robots_txt_give_further_sitemaps()
    {
        var date = new DateTimeOffset(2024, 5, 1, 10, 0, 0, TimeSpan.Zero);
        Assert.Equal([new SitemapEntry("/m", true, date)], Read(FeedBytes.Of("<sitemapindex><sitemap><lastmod>2024-05-01T10:00Z</lastmod><loc>/m</loc></sitemap></sitemapindex>")));
        Assert.Equal([new SitemapEntry(Page, true, null)], Read(FeedBytes.Of($"User-agent: *\n#Sitemap: /old\n SITEMAP : {Page} # main"), "/robots.txt"));
    }

    [Theory]
    [InlineData("2024", "2024-12-31 23:59:59Z")]
    [InlineData("2024-02", "2024-02-29 23:59:59Z")]
    [InlineData("2024-05-01", "2024-05-01 23:59:59Z")]
    [InlineData("2024-05-01+02:00", "2024-05-01 21:59:59Z")]
    [InlineData("2024-05-01T10:30+02:00", "2024-05-01 08:30:00Z")]
    [InlineData("2024-05-01T10:30:15.123456789Z", "2024-05-01 10:30:15Z")]
    [InlineData("2024-05-01 10:30:15", "2024-05-01 10:30:15Z")]
    [InlineData("Wed, 01 May 2024 10:30:00 EST", "2024-05-01 15:30:00Z")]
    [InlineData("Wed, 1 May 2024 10:30:00 +0200", "2024-05-01 08:30:00Z")]
    [InlineData("9999-12-31", "9999-12-31 23:59:59Z")]
    [InlineData("01/02/2024", null)]
    [InlineData("0000-00-00", null)]
    [InlineData("", null)]
    public void A_date_is_the_latest_moment_that_it_can_mean(string text, string? expected) => Assert.Equal(expected, FeedDates.LatestMoment(text)?.ToString("u"));

    [Fact]
    public void An_empty_sitemap_has_no_entries() => Assert.Empty(Read([]));

    [Theory]
    [InlineData("<!doctype html><p>Not found", "/s", "an HTML page")]
    [InlineData("<Error><Code>Denied</Code></Error>", "/s", "root <Error>")]
    [InlineData("Not found", "/s", "neither XML nor a list")]
    [InlineData("<urlset><url><loc>/a", "/s", "The sitemap is broken")]
    [InlineData("User-agent: *", "/robots.txt", "no Sitemap: line")]
    public void What_is_no_sitemap_is_named(string text, string path, string expected)
    {
        Assert.Contains(expected, Assert.Throws<PageException>(() => Read(FeedBytes.Of(text), path)).Message);
    }

    [Fact]
    public void Cut_gzip_and_gzip_bombs_are_refused()
    {
        Assert.Contains("cut short", Assert.Throws<PageException>(() => Read(FeedBytes.Packed(FeedBytes.Of(Page))[..^9])).Message);
        Assert.Contains("packed more than", Assert.Throws<PageException>(() => Read(FeedBytes.Packed(FeedBytes.Of(Page), 4))).Message);
        using var unpacked = new FeedBody(new MemoryStream(FeedBytes.Packed(new byte[3 << 20], 2)), "sitemap", 2 << 20).Open();
        Assert.Contains("over 2 MB", Assert.Throws<PageException>(() => unpacked.CopyTo(Stream.Null)).Message);
    }

    [Fact]
    public void Gzip_without_its_checksum_is_read_in_every_layer()
    {
        var packed = FeedBytes.Packed(FeedBytes.Packed(FeedBytes.Of($"<urlset><url><loc>{Escaped}</loc></url></urlset>"))[..^8])[..^3];

        Assert.Equal([new SitemapEntry(Page, false, null)], Read(packed));
    }

    private static List<SitemapEntry> Read(byte[] body, string path = "/s") => [.. SitemapReader.Read(new MemoryStream(body), "text/html", WebUrl.Parse("http://a.example" + path))];
}
