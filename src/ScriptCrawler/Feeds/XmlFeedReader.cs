using System.Xml;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Feeds.Reading;
using ScriptCrawler.Selectors;

namespace ScriptCrawler.Feeds;

/// <summary>Streams the elements of one name out of an XML document. One inside another of the name stays inside it.</summary>
internal static class XmlFeedReader
{
    private const int MaxNamesListed = 12;
    private const int MaxElementLength = 64 << 20;

    /// <param name="tag">With or without its prefix.</param>
    /// <param name="log">Is told when no element has the name, and when the encoding is a guess.</param>
    public static IEnumerable<Selector> Read(Stream body, string? contentType, string tag, ISelectorObserver? observer, ILogger? log = null)
    {
        var feed = FeedBody.OfAnySize(body, "XML feed");
        return feed.Guard(Elements(feed, contentType, tag.Trim(), observer, log));
    }

    private static IEnumerable<Selector> Elements(FeedBody feed, string? contentType, string tag, ISelectorObserver? observer, ILogger? log)
    {
        feed.RefuseOtherKinds(expectsXml: true);
        var encoding = FeedEncoding.OfXml(feed, contentType, log ?? NullLogger.Instance);
        using var stream = new LimitedStream(
            feed.Open(), MaxElementLength, $"One element of the XML feed is over 64 MB. Is <{tag}> the element that repeats, and not the one around them all?");
        using var reader = XmlInput.Open(stream, encoding);
        var colon = tag.IndexOf(':');
        var (prefix, localName) = (colon < 0 ? null : tag[..colon], tag[(colon + 1)..]);
        var others = new List<string>();
        var hasFound = false;
        while (!reader.EOF)
        {
            stream.ResetCount();
            if (reader.NodeType == XmlNodeType.Element && reader.LocalName == localName && HasPrefix(reader, prefix))
            {
                hasFound = true;
                yield return XmlTree.ReadElement(reader, observer);
                continue;
            }
            if (!hasFound && reader.NodeType == XmlNodeType.Element && others.Count < MaxNamesListed && !others.Contains(reader.Name))
            {
                others.Add(reader.Name);
            }
            reader.Read();
        }
        if (!hasFound)
        {
            log?.LogWarning("The feed has no <{Tag}> element. Names are case-sensitive, and its first are: {Names}.", tag, string.Join(", ", others));
        }
    }

    // "atom:entry" also finds <entry> in a document that has made Atom its default namespace.
    private static bool HasPrefix(XmlReader reader, string? prefix) =>
        prefix is null
        || reader.Prefix == prefix
        || (((IXmlNamespaceResolver)reader).GetNamespacesInScope(XmlNamespaceScope.All).TryGetValue(prefix, out var bound)
            ? bound == reader.NamespaceURI
            : reader.Prefix.Length == 0);
}
