using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>The part of a page's base URL that an href depends on, and the encoding of its query.</summary>
internal sealed record LinkPlace(string Prefix, int CodePage)
{
    public int Hash { get; } = Prefix.GetHashCode(StringComparison.Ordinal);

    public static LinkPlace Site(WebUrl page, Encoding encoding) => new(page.Href[..page.Authority.End], encoding.CodePage);

    public static LinkPlace Folder(WebUrl page, Encoding encoding) =>
        new(page.Href[..(page.Authority.End + page.PathSpan.LastIndexOf('/') + 1)], encoding.CodePage);

    public bool Equals(LinkPlace? other) => ReferenceEquals(this, other) || (other is not null && CodePage == other.CodePage && Prefix == other.Prefix);

    public override int GetHashCode() => Hash;
}

/// <summary>
/// The links that a crawl has met lately. Most of a page's links are on many other pages, and are resolved and matched
/// once. It has a fixed size and no lock: a link that is pushed out is only worked out again.
/// </summary>
internal sealed class LinkMemo
{
    public const int LongestHref = 512;
    private const int Size = 1 << 15;
    private readonly KnownLink?[] slots = new KnownLink?[Size];

    // The site that most links are on. Sharing one object saves comparing its text for each link.
    private LinkPlace? lastSite;

    public LinkPlace Site(WebUrl page, Encoding encoding) =>
        lastSite is { } last && last.CodePage == encoding.CodePage && page.Href.AsSpan(0, page.Authority.End).SequenceEqual(last.Prefix)
            ? last
            : lastSite = LinkPlace.Site(page, encoding);

    public KnownLink Resolve(ReadOnlySpan<char> href, LinkPlace place, WebUrl baseUrl, Encoding encoding)
    {
        var hash = string.GetHashCode(href) ^ place.Hash;
        var slot = hash & (Size - 1);
        // A link has two slots, since with one a few would push each other out on every page.
        var (first, second) = (slots[slot], slots[slot ^ 1]);
        return first?.Is(href, place, hash) == true ? first
            : second?.Is(href, place, hash) == true ? second
            : slots[first is not null && second is null ? slot ^ 1 : slot] = new KnownLink(href.ToString(), place, hash, WebUrl.Parse(href, baseUrl, encoding));
    }
}
