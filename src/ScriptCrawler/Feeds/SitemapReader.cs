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

    public static bool IsRobots(WebUrl url) => url.Path.EndsWith("/robots.txt", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the URL is that of a sitemap's file, such as /sitemap-en.xml or /sitemaps/2.xml.gz.</summary>
    public static bool IsNamedLikeSitemap(WebUrl url) =>
        url.Path.Contains("sitemap", StringComparison.OrdinalIgnoreCase) && Path.GetExtension(url.Path).ToLowerInvariant() is ".xml" or ".gz" or ".txt";

    /// <summary>Whether a body that could also be a page is a sitemap or an index. RSS and Atom count as pages here.</summary>
    public static bool IsSitemap(Stream body, WebUrl url)
    {
        var sitemap = new FeedBody(body, "sitemap", MaxLength);
        try
        {
            return (sitemap.Start is not ['{' or '[', ..] && sitemap.Prolog.Root?.ToLowerInvariant() is "urlset" or "sitemapindex")
                || (IsNamedLikeSitemap(url) && sitemap.Start.Split("://")[0] is "http" or "https");
        }
        catch (InvalidDataException)
        {
            // Reading it as a sitemap reports the damage.
            return IsNamedLikeSitemap(url);
        }
    }

    private static IEnumerable<SitemapEntry> Entries(FeedBody sitemap, string? contentType, WebUrl url)
    {
        // XML may begin with a server's warning, in plain text.
        var isXml = sitemap.Start.StartsWith('<') || (!IsRobots(url) && sitemap.Prolog is { Root: { } root } prolog && (prolog.IsHtml || XmlSitemap.HasEntries(root)));
        sitemap.RefuseOtherKinds(isXml);
        foreach (var entry in isXml ? FromXml(sitemap, contentType) : FromText(sitemap, contentType, url))
        {
            yield return entry;
        }
    }

    private static IEnumerable<SitemapEntry> FromXml(FeedBody sitemap, string? contentType)
    {
        var encoding = FeedEncoding.OfXml(sitemap, contentType, NullLogger.Instance);
        using var stream = sitemap.Open();
        using var reader = XmlInput.Open(stream, encoding);
        reader.MoveToContent();
        var entries = XmlSitemap.Read(reader) ?? throw sitemap.WrongKind($"XML of another kind, with the root <{reader.Name}>. Read it with XmlFeed");
        foreach (var entry in entries)
        {
            yield return entry;
        }
    }

    private static IEnumerable<SitemapEntry> FromText(FeedBody sitemap, string? contentType, WebUrl url)
    {
        const string Directive = "sitemap";
        var isRobots = IsRobots(url);
        var encoding = FeedEncoding.OfText(sitemap, contentType, NullLogger.Instance);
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
            throw sitemap.WrongKind("neither XML nor a list of absolute URLs");
        }
    }
}
