using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Routing;

/// <param name="Position">Grows with the link's place on the page, whichever query has found it.</param>
internal readonly record struct FoundLink(KnownLink Known, string Text, bool NoFollow, int Position)
{
    public WebUrl Url => Known.Url!;
}

/// <summary>The http and https links that one query finds on a page, resolved, in document order.</summary>
internal sealed class PageLinks : ILinkReceiver
{
    // Growing to this size a step at a time costs more than the room does.
    private const int UsualLinks = 64;
    private readonly Document document;
    private readonly bool keepsRoutes;
    private readonly LinkMemo? memo;
    private readonly HashSet<KnownLink> met = new(UsualLinks);
    private Dictionary<string, KnownLink>? ownLinks;
    private LinkPlace? site;
    private LinkPlace? folder;

    /// <param name="keepsRoutes">Whether "#/shoes" leads to a page of its own.</param>
    public PageLinks(Document document, LinkQuery query, bool keepsRoutes, LinkMemo? memo = null)
    {
        (this.document, this.keepsRoutes, this.memo) = (document, keepsRoutes, memo);
        document.FindLinks(query, this);
    }

    public List<FoundLink> Found { get; } = new(UsualLinks);

    /// <summary>How many were malformed, or mailto:, javascript: and the like.</summary>
    public int Unusable { get; private set; }

    public void Receive(ReadOnlySpan<char> href, string text, bool noFollow, int position)
    {
        var route = keepsRoutes ? WebUrl.RouteIn(href) : null;
        // Most links of a long page differ only in their fragment. The "#" stays, so that a space before it is not trimmed.
        href = route is null && href.IndexOf('#') is >= 0 and var hash ? href[..(hash + 1)] : href;
        var link = route is null && memo is not null && PlaceOf(href) is { } place ? memo.Resolve(href, place, document.BaseUrl, document.Encoding) : OwnLink(href, route);
        var isNew = met.Add(link);
        if (link.Url is null)
        {
            Unusable += isNew ? 1 : 0;
        }
        else if (isNew || text.Length > 0)
        {
            // A repeat with other text may be the one that restrictText wants.
            Found.Add(new FoundLink(link, text, noFollow, position));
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
            return site ??= memo!.Site(document.BaseUrl, document.Encoding);
        }
        return (char.IsAsciiLetterOrDigit(href[0]) || href[0] is '.' or '_') && !href.Contains(':')
            ? folder ??= LinkPlace.Folder(document.BaseUrl, document.Encoding)
            : null;
    }

    private KnownLink OwnLink(ReadOnlySpan<char> href, string? route)
    {
        var known = (ownLinks ??= new(StringComparer.Ordinal)).GetAlternateLookup<ReadOnlySpan<char>>();
        return known.TryGetValue(href, out var link) ? link : known[href] = new KnownLink("", null, 0, WebUrl.Parse(href, document.BaseUrl, document.Encoding)?.WithRoute(route));
    }
}
