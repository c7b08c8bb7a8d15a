using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Routing;

internal sealed record FoundLink(KnownLink Known, string Text, bool NoFollow)
{
    public WebUrl Url => Known.Url!;
}

/// <summary>The http and https links that one query finds on a page, resolved, in document order.</summary>
internal sealed class PageLinks : ILinkReceiver
{
    private readonly Document document;
    private readonly LinkMemo? memo;
    private readonly HashSet<KnownLink> met = [];
    private Dictionary<string, KnownLink>? ownLinks;
    private LinkPlace? site;
    private LinkPlace? folder;

    public PageLinks(Document document, LinkQuery query, LinkMemo? memo = null)
    {
        (this.document, this.memo) = (document, memo);
        document.FindLinks(query, this);
    }

    public List<FoundLink> Found { get; } = [];

    /// <summary>How many were malformed, or mailto:, javascript: and the like.</summary>
    public int Unusable { get; private set; }

    public void Receive(ReadOnlySpan<char> href, string text, bool noFollow)
    {
        // Most links of a long page differ only in their fragment. The "#" stays, so that a space before it is not trimmed.
        href = href.IndexOf('#') is >= 0 and var hash ? href[..(hash + 1)] : href;
        var link = memo is not null && PlaceOf(href) is { } place ? memo.Resolve(href, place, document.BaseUrl, document.Encoding) : OwnLink(href);
        var isNew = met.Add(link);
        if (link.Url is null)
        {
            Unusable += isNew ? 1 : 0;
        }
        else if (isNew || text.Length > 0)
        {
            // A repeat with other text may be the one that restrictText wants.
            Found.Add(new FoundLink(link, text, noFollow));
        }
    }

    /// <summary>Null for an href that may depend on the whole of the page's URL, such as "?page=2".</summary>
    private LinkPlace? PlaceOf(ReadOnlySpan<char> href)
    {
        if (href.Length is 0 or > LinkMemo.LongestHref)
        {
            return null;
        }
        if (href[0] == '/' || href.StartsWith("https://") || href.StartsWith("http://"))
        {
            return site ??= LinkPlace.Site(document.BaseUrl, document.Encoding);
        }
        return (char.IsAsciiLetterOrDigit(href[0]) || href[0] is '.' or '_') && !href.Contains(':')
            ? folder ??= LinkPlace.Folder(document.BaseUrl, document.Encoding)
            : null;
    }

    private KnownLink OwnLink(ReadOnlySpan<char> href)
    {
        var known = (ownLinks ??= new(StringComparer.Ordinal)).GetAlternateLookup<ReadOnlySpan<char>>();
        return known.TryGetValue(href, out var link) ? link : known[href] = new KnownLink("", null, 0, WebUrl.Parse(href, document.BaseUrl, document.Encoding));
    }
}
