using ScriptCrawler.Web;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Http.Cookies;

/// <summary>Reads a Set-Cookie header by RFC 6265, 5.2 and 5.3, with the name prefixes and limits that browsers add.</summary>
internal static class SetCookieParser
{
    private const int LargestCookie = 4096;
    private const int LargestAttribute = 1024;

    /// <summary>Null for a cookie that is to be ignored.</summary>
    public static StoredCookie? Parse(string header, WebUrl from, DateTimeOffset now)
    {
        var parts = HeaderText.ToBytes(header).Split(';');
        var (name, value) = parts[0].Contains('=') ? Pair(parts[0]) : ("", Pair(parts[0]).Name);
        if (name.Length + value.Length is 0 or > LargestCookie || header.Any(character => character is (< ' ' and not '\t') or '\u007F'))
        {
            return null;
        }

        var cookie = new StoredCookie(name, value, from.Host, DefaultPath(from), HostOnly: true, Secure: false, HttpOnly: false, Expires: null);
        TimeSpan? maxAge = null;
        var domain = "";
        foreach (var (attribute, text) in parts.Skip(1).Select(Pair).Where(pair => pair.Value.Length <= LargestAttribute))
        {
            switch (attribute.ToLowerInvariant())
            {
                case "expires":
                    cookie = cookie with { Expires = HttpDate.Parse(text) ?? cookie.Expires };
                    break;
                case "max-age":
                    maxAge = ParseMaxAge(text) ?? maxAge;
                    break;
                case "domain" when text.Length > 0:
                    domain = text.StartsWith('.') ? text[1..] : text;
                    break;
                case "path":
                    cookie = cookie with { Path = text.StartsWith('/') ? HeaderText.ToUrl(text) : DefaultPath(from) };
                    break;
                case "secure":
                    cookie = cookie with { Secure = true };
                    break;
                case "httponly":
                    cookie = cookie with { HttpOnly = true };
                    break;
            }
        }
        cookie = cookie with { Expires = now + maxAge ?? cookie.Expires };
        var scoped = domain.Length == 0 ? cookie : WithDomain(cookie, WebUrl.NormalizeHost(HeaderText.FromBytes(domain)));
        return scoped is not null && HonoursPrefix(scoped, from) ? scoped : null;
    }

    private static (string Name, string Value) Pair(string text)
    {
        var halves = text.Split('=', 2);
        return (halves[0].Trim(' ', '\t'), halves.Length > 1 ? halves[1].Trim(' ', '\t') : "");
    }

    private static string DefaultPath(WebUrl url) => url.Path[..Math.Max(url.PathSpan.LastIndexOf('/'), 1)];

    private static TimeSpan? ParseMaxAge(string text)
    {
        var digits = text.AsSpan(text.StartsWith('-') ? 1 : 0);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }
        return text.StartsWith('-') ? TimeSpan.Zero : HttpDate.ParseSeconds(digits);
    }

    private static StoredCookie? WithDomain(StoredCookie cookie, string? domain)
    {
        var host = cookie.Domain;
        if (domain is null || (domain != host && !host.EndsWith("." + domain, StringComparison.Ordinal)))
        {
            return null;
        }
        if (IPv4Text.EndsInNumber(host) || PublicSuffixes.Embedded.Contains(domain))
        {
            return domain == host ? cookie : null;
        }
        return cookie with { Domain = domain, HostOnly = false };
    }

    private static bool HonoursPrefix(StoredCookie cookie, WebUrl from)
    {
        var isSecure = cookie.Secure && from.IsHttps;
        return cookie.Name.StartsWith("__Host-", StringComparison.OrdinalIgnoreCase)
            ? isSecure && cookie is { HostOnly: true, Path: "/" }
            : isSecure || !cookie.Name.StartsWith("__Secure-", StringComparison.OrdinalIgnoreCase);
    }
}
