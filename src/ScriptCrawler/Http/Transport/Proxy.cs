using System.Net;
using ScriptCrawler.Http.Middleware;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Transport;

/// <summary>An HTTP or SOCKS proxy. <paramref name="UserInfo"/> is an escaped "user:password", or "".</summary>
internal sealed record Proxy(Uri Address, string UserInfo)
{
    /// <summary>Whether it is spoken to in HTTP, and not in SOCKS.</summary>
    public bool IsHttp => Address.Scheme is "http" or "https";

    /// <summary>Sent with each plain request and each CONNECT, without waiting for a challenge.</summary>
    public string? Authorization => UserInfo.Length > 0 && IsHttp ? CredentialMiddleware.Basic(UserInfo) : null;

    /// <param name="source">The setting or variable that the text came from. The text may hold a password, so errors leave it out.</param>
    public static Proxy Parse(string text, string source)
    {
        var halves = text.Trim().Split("://", 2);
        var scheme = halves.Length == 1 ? "http" : halves[0].ToLowerInvariant();
        var at = halves[^1].LastIndexOf('@');

        // Names are always looked up by the proxy, which is what socks5h asks for.
        scheme = scheme == "socks5h" ? "socks5" : scheme;
        if (scheme is not ("http" or "https" or "socks4" or "socks4a" or "socks5")
            || !Uri.TryCreate($"{scheme}://{halves[^1][(at + 1)..]}", UriKind.Absolute, out var address)
            || address.Host.Length == 0)
        {
            throw new UsageException($"{source} is not a proxy's address. Write it like http://host:8080 or socks5://user:password@host:1080.");
        }
        return new Proxy(address.Port < 0 ? new UriBuilder(address) { Port = 1080 }.Uri : address, halves[^1][..Math.Max(at, 0)]);
    }

    public WebProxy ToWebProxy()
    {
        var parts = UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        return new WebProxy(Address) { Credentials = UserInfo.Length == 0 ? null : new NetworkCredential(parts[0], parts.ElementAtOrDefault(1)) };
    }

    public override string ToString() => $"{Address.Scheme}://{Address.Authority}";
}
