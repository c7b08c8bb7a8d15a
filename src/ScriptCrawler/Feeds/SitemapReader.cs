using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Feeds.Reading;
using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Feeds;

/// <summary>Streams the entries of a sitemap, an index, a text list, robots.txt, or an RSS or Atom feed, known by its bytes.</summary>
internal static class SitemapReader
{
    // The protocol allows 50 MB. Real sitemaps pass that, but not by this much.
    private const long MaxLength = 256L << 20;

    public static IEnumerable<SitemapEntry> Read(Stream body, string? contentType, WebUrl url)
    {
        var sitemap = new FeedBody(body, "sitemap", MaxLength);
        return sitemap.Guard(Entries(sitemap, contentType, url));
    }

    private static IEnumerable<SitemapEntry> Entries(FeedBody sitemap, string? contentType, WebUrl url)
    {
        sitemap.RefuseOtherKinds();
        foreach (var entry in sitemap.Start.StartsWith('<') ? FromXml(sitemap, contentType) : FromText(sitemap, contentType, url))
        {
            yield return entry;
        }
    }

    private static IEnumerable<SitemapEntry> FromXml(FeedBody sitemap, string? contentType)
    {
        using var stream = sitemap.Open();
        using var reader = XmlInput.Open(stream, contentType);
        reader.MoveToContent();
        var entries = XmlSitemap.Read(reader) ?? throw sitemap.NotThis($"XML of another kind, with the root <{reader.Name}>. Read it with XmlFeed");
        foreach (var entry in entries)
        {
            yield return entry;
        }
    }

    private static IEnumerable<SitemapEntry> FromText(FeedBody sitemap, string? contentType, WebUrl url)
    {
        const string Directive = "sitemap";
        var isRobots = url.Path.EndsWith("/robots.txt", StringComparison.OrdinalIgnoreCase);
        var encoding = FeedEncoding.Of(sitemap, contentType, NullLogger.Instance);
        using var text = new StreamReader(sitemap.Open(), encoding);
        bool hasText = false, hasEntry = false;
        while (text.ReadLine()?.Trim() is { } line)
        {
            hasText |= line.Length > 0 && line[0] != '#';
            var parts = line.Split(':', 2, StringSplitOptions.TrimEntries);
            if (parts is [var name, var value] && name.Equals(Directive, StringComparison.OrdinalIgnoreCase) && value.Split('#')[0].Trim() is { Length: > 0 } location)
            {
                hasEntry = true;
                yield return new SitemapEntry(location, IsSitemap: true, null);
            }
            else if (!isRobots && parts.Length == 2 && parts[0].ToLowerInvariant() is "http" or "https")
            {
                hasEntry = true;
                yield return new SitemapEntry(line, IsSitemap: false, null);
            }
        }
        if (!hasEntry && isRobots)
        {
            throw new PageException("no sitemap", "This robots.txt has no Sitemap: line. Give the sitemap's own URL, which is often /sitemap.xml.");
        }
        if (!hasEntry && hasText)
        {
            throw sitemap.NotThis("neither XML nor a list of absolute URLs");
        }
    }
}
