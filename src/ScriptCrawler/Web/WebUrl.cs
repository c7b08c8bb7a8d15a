using System.Text;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Web;

/// <summary>An http or https URL as the WHATWG URL standard writes it, less its fragment: one string, and where its parts lie.</summary>
internal sealed class WebUrl : IEquatable<WebUrl>
{
    /// <summary>The longest URL that is fetched. Servers commonly refuse one of a quarter of this.</summary>
    public const int MaxLength = 32 * 1024;

    private readonly int pathEnd;

    public WebUrl(string href, Authority authority, int pathEnd) => (Href, Authority, this.pathEnd) = (href, authority, pathEnd);

    public string Href { get; }

    public Authority Authority { get; }

    /// <summary>For a page that is rendered: a fragment such as "#/shoes" or "#!/hats", by which its script chooses what to show.</summary>
    public string? Route { get; private init; }

    /// <summary>The URL with its route.</summary>
    public string WholeHref => Route is null ? Href : Href + Route;

    /// <summary>The URL for logs: any password is masked, and so is a lone user name, which is usually a token.</summary>
    public string Display
    {
        get
        {
            if (UserInfo.IsEmpty)
            {
                return WholeHref;
            }
            var shown = UserInfo[..(UserInfo.IndexOf(':') + 1)];
            return $"{Scheme}://{shown}***@{Href.AsSpan(Authority.HostStart)}{Route}";
        }
    }

    public bool IsHttps => Href[4] == 's';

    public string Scheme => IsHttps ? "https" : "http";

    /// <summary>"user:password", still escaped; empty if there is none.</summary>
    public ReadOnlySpan<char> UserInfo => Href.AsSpan((Scheme.Length + "://".Length)..Authority.HostStart).TrimEnd('@');

    /// <summary>Lower case and ASCII; an IPv6 address has its brackets.</summary>
    public string Host => HostSpan.ToString();

    public ReadOnlySpan<char> HostSpan => Href.AsSpan(Authority.HostStart..Authority.HostEnd);

    public int Port => Authority.Port;

    /// <summary>The host, with the port unless that is the default.</summary>
    public string HostKey => HostKeySpan.ToString();

    public ReadOnlySpan<char> HostKeySpan => Href.AsSpan(Authority.HostStart..Authority.End);

    public string Origin => string.Concat(Scheme, "://", HostKeySpan);

    public string Path => PathSpan.ToString();

    public ReadOnlySpan<char> PathSpan => Href.AsSpan(Authority.End..pathEnd);

    /// <summary>What follows the "?", or null if there is none.</summary>
    public string? Query => pathEnd == Href.Length ? null : QuerySpan.ToString();

    public ReadOnlySpan<char> QuerySpan => Href.AsSpan(Math.Min(pathEnd + 1, Href.Length));

    public string PathAndQuery => Href[Authority.End..];

    /// <summary>The URL without its user name and password.</summary>
    public string Anonymous => UserInfo.IsEmpty ? Href : Origin + PathAndQuery;

    /// <summary>Null if the text is no valid URL, or is not http or https.</summary>
    /// <param name="queryEncoding">The encoding of the page that holds the link.</param>
    public static WebUrl? Parse(ReadOnlySpan<char> text, WebUrl? baseUrl = null, Encoding? queryEncoding = null) =>
        UrlParser.Parse(text, baseUrl, queryEncoding)?.WithRoute(null);

    /// <summary>The absolute URL with its fragment, or null. One of another scheme, such as mailto, comes back as written.</summary>
    public static string? Resolve(string href, WebUrl baseUrl, Encoding? queryEncoding = null) =>
        UrlParser.Resolve(href, baseUrl, queryEncoding);

    /// <summary>A host name as <see cref="Host"/> would give it, or null if it is invalid.</summary>
    public static string? NormalizeHost(string host) => HostParser.Parse(host);

    /// <summary>The route in an href's fragment, or null. "#/" and "#!" name the page itself.</summary>
    public static string? RouteIn(ReadOnlySpan<char> href) =>
        href.IndexOf('#') is >= 0 and var hash && href[hash..].TrimEnd() is ['#', '/' or '!', .. var rest] fragment && rest.ContainsAnyExcept('/')
            ? UrlParser.Fragment(fragment)
            : null;

    public WebUrl WithRoute(string? route) => route == Route ? this : new WebUrl(Href, Authority, pathEnd) { Route = route };

    public bool HasSameOrigin(WebUrl other) => IsHttps == other.IsHttps && HostKeySpan.SequenceEqual(other.HostKeySpan);

    public bool Equals(WebUrl? other) => Href == other?.Href;

    public override bool Equals(object? obj) => Equals(obj as WebUrl);

    public override int GetHashCode() => Href.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Display;
}
