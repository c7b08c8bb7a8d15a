namespace ScriptCrawler.Http;

/// <summary>A cookie as RFC 6265 stores it. Each character of its name and value stands for one byte.</summary>
/// <param name="HostOnly">Whether it goes to exactly that domain, and not to its subdomains.</param>
/// <param name="Expires">Null for one that lasts as long as the crawl.</param>
internal sealed record StoredCookie(
    string Name, string Value, string Domain, string Path, bool HostOnly, bool Secure, bool HttpOnly, DateTimeOffset? Expires)
{
    public CookieKey Key => new(Name, Domain, Path, HostOnly);
}

/// <summary>A cookie replaces the one with the same key.</summary>
internal sealed record CookieKey(string Name, string Domain, string Path, bool HostOnly);
