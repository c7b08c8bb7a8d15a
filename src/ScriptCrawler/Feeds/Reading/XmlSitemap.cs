using System.Text;
using System.Xml;

namespace ScriptCrawler.Feeds.Reading;

/// <summary>The XML forms of a sitemap.</summary>
internal static class XmlSitemap
{
    /// <summary>Whether a document with this root can be read as a sitemap.</summary>
    public static bool HasEntries(string root) => FormOf(root) is not null;

    /// <summary>The entries under the root that the reader is on, or null if that is not the root of a sitemap.</summary>
    public static IEnumerable<SitemapEntry>? Read(XmlReader reader) => FormOf(reader.LocalName) is var (entries, location) ? Entries(reader, entries, location) : null;

    private static (string[] EntryNames, string LocationName)? FormOf(string root) => root.ToLowerInvariant() switch
    {
        "urlset" or "sitemapindex" => (["url", "sitemap"], "loc"),
        "rss" or "rdf" => (["item"], "link"),
        "feed" => (["entry"], "link"),
        _ => null,
    };

    private static IEnumerable<SitemapEntry> Entries(XmlReader reader, string[] entryNames, string locationName)
    {
        var isIndex = Is(reader, "sitemapindex");
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && !reader.IsEmptyElement && entryNames.Contains(reader.LocalName, StringComparer.OrdinalIgnoreCase))
            {
                var isSitemap = isIndex || Is(reader, "sitemap");
                var (location, date) = ReadEntry(reader, locationName);
                if (!string.IsNullOrEmpty(location))
                {
                    yield return new SitemapEntry(location, isSitemap, date);
                }
            }
        }
    }

    // Only the entry's own children count, so that image:loc and the like are not taken for pages.
    private static (string? Location, DateTimeOffset? Date) ReadEntry(XmlReader reader, string locationName)
    {
        var (depth, prefix) = (reader.Depth, reader.Prefix);
        string? location = null;
        DateTimeOffset? modified = null, published = null;
        while (reader.Read() && reader.Depth > depth)
        {
            if (reader.NodeType != XmlNodeType.Element || reader.Depth > depth + 1)
            {
                continue;
            }
            if (location is null && Is(reader, locationName) && (reader.Prefix == prefix || reader.Prefix.Length == 0) && reader.GetAttribute("rel") is null or "alternate")
            {
                location = reader.GetAttribute("href")?.Trim() ?? TextOf(reader);
            }
            else if (Is(reader, "lastmod") || Is(reader, "updated"))
            {
                modified = FeedDates.LatestMoment(TextOf(reader));
            }
            else if (Is(reader, "pubDate") || Is(reader, "published") || Is(reader, "date"))
            {
                published = FeedDates.LatestMoment(TextOf(reader));
            }
        }
        return (location, modified ?? published);
    }

    private static bool Is(XmlReader reader, string name) => reader.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static string TextOf(XmlReader reader)
    {
        var text = new StringBuilder();
        var depth = reader.Depth;
        var isEmpty = reader.IsEmptyElement;
        while (!isEmpty && reader.Read() && reader.Depth > depth)
        {
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                text.Append(reader.Value);
            }
        }
        return text.ToString().Trim();
    }
}
