using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Caching;

/// <summary>Whether a stored response may be used without asking its server (RFC 9111). No lifetime is ever guessed.</summary>
internal static class Freshness
{
    public static bool IsFresh(CacheEntry entry, DateTimeOffset now)
    {
        var headers = entry.Response.Headers;
        var directives = Directives(headers["Cache-Control"]);

        // Replaying a Set-Cookie would put an old session in place of the present one.
        if (directives.Contains("no-cache") || directives.Contains("no-store") || headers.ContainsKey("Set-Cookie") || entry.Response.Status >= 400)
        {
            return false;
        }
        var lifetime = Array.Find(directives, directive => directive.StartsWith("max-age=", StringComparison.Ordinal)) is { } maxAge
            ? HttpDate.ParseSeconds(maxAge.AsSpan("max-age=".Length).Trim('"'))
            : HttpDate.Parse(headers["Expires"]) - (HttpDate.Parse(headers["Date"]) ?? entry.Stored);
        return now - entry.Stored + HttpDate.ParseSeconds(headers["Age"]).GetValueOrDefault() < lifetime;
    }

    public static bool IsRefusedBy(DownloadRequest request) => Directives(request.Header("Cache-Control")).Any(directive => directive is "no-cache" or "max-age=0");

    /// <summary>Brings stored headers up to date from a 304.</summary>
    public static void Update(Headers stored, Headers confirmed)
    {
        var updates = confirmed.Where(field => !field.Key.StartsWith("Content-", StringComparison.OrdinalIgnoreCase)).ToList();
        stored.Remove("Age");
        updates.ForEach(field => stored.Remove(field.Key));
        updates.ForEach(field => stored.Add(field.Key, field.Value));
    }

    private static string[] Directives(string? cacheControl) => cacheControl?.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries) ?? [];
}
