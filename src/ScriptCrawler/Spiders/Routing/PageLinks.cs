using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Routing;

internal readonly record struct FoundLink(WebUrl Url, string Text, bool NoFollow);

/// <summary>The http and https links that one query finds on a page, resolved, in document order.</summary>
internal sealed class PageLinks : ILinkReceiver
{
    private readonly Document document;
    private readonly Dictionary<string, WebUrl?> resolved = new(StringComparer.Ordinal);

    public PageLinks(Document document, LinkQuery query)
    {
        this.document = document;
        document.FindLinks(query, this);
    }

    public List<FoundLink> Found { get; } = [];

    /// <summary>How many were malformed, or mailto:, javascript: and the like.</summary>
    public int Unusable { get; private set; }

    public void Receive(ReadOnlySpan<char> href, string text, bool noFollow)
    {
        // Most links of a long page differ only in their fragment. The "#" stays, so that a space before it is not trimmed.
        href = href.IndexOf('#') is >= 0 and var hash ? href[..(hash + 1)] : href;
        var lookup = resolved.GetAlternateLookup<ReadOnlySpan<char>>();
        var isRepeat = lookup.TryGetValue(href, out var url);
        if (!isRepeat)
        {
            lookup[href] = url = WebUrl.Parse(href, document.BaseUrl, document.Encoding);
            Unusable += url is null ? 1 : 0;
        }
        // A repeat with other text may be the one that restrictText wants.
        if (url is not null && (!isRepeat || text.Length > 0))
        {
            Found.Add(new FoundLink(url, text, noFollow));
        }
    }
}
