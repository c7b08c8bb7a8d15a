using ScriptCrawler.Http.Cookies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http;

/// <summary>The crawl's cookies, kept by domain and path as RFC 6265 says. Safe to use from any thread.</summary>
public sealed class CookieJar
{
    private readonly CookieTable table = new();
    private readonly Lock gate = new();
    private readonly TimeProvider time;
    private Dictionary<CookieKey, StoredCookie>? changes;

    /// <summary>An empty jar.</summary>
    public CookieJar()
        : this(TimeProvider.System)
    {
    }

    internal CookieJar(TimeProvider time) => this.time = time;

    /// <summary>Changes whenever a cookie does.</summary>
    internal long Version => table.Version;

    /// <summary>The value of a cookie that a request for the URL would carry, or null.</summary>
    public string? Get(string url, string name) => GetAll(url).GetValueOrDefault(name);

    /// <summary>The cookies that a request for the URL would carry. Of two with one name, the one with the longer path counts.</summary>
    public IReadOnlyDictionary<string, string> GetAll(string url) =>
        For(Absolute(url))
            .DistinctBy(cookie => HeaderText.FromBytes(cookie.Name))
            .ToDictionary(cookie => HeaderText.FromBytes(cookie.Name), cookie => HeaderText.FromBytes(cookie.Value));

    /// <summary>Sets a cookie for every path on the URL's host, in place of any namesake that the URL would get.</summary>
    public void Set(string url, string name, string value)
    {
        if (name.Length == 0 || name.Contains('=') || (name + value).Any(character => character == ';' || char.IsControl(character)))
        {
            throw new ArgumentException(
                $"The cookie \"{TerminalText.Clean(name)}\" cannot be sent: it needs a name without \"=\", and may hold no \";\" or control character. Escape it with Uri.EscapeDataString.");
        }
        var cookie = new StoredCookie(
            HeaderText.ToUtf8Bytes(name), HeaderText.ToUtf8Bytes(value), Absolute(url).Host, "/", HostOnly: true, Secure: false, HttpOnly: false, Expires: null);
        lock (gate)
        {
            Remove(url, name);
            Merge([cookie]);
        }
    }

    /// <summary>Removes the cookies of that name which a request for the URL would carry; false if there are none.</summary>
    public bool Remove(string url, string name)
    {
        var found = For(Absolute(url)).Where(cookie => HeaderText.FromBytes(cookie.Name) == name).ToList();
        Merge(found.Select(cookie => cookie with { Expires = DateTimeOffset.MinValue }));
        return found.Count > 0;
    }

    /// <summary>The cookies to send, in the order to send them.</summary>
    internal IReadOnlyList<StoredCookie> For(WebUrl url)
    {
        lock (gate)
        {
            return table.IsEmpty ? [] : table.Match(url, time.GetUtcNow());
        }
    }

    /// <summary>Takes in a Set-Cookie header, unless it is one that a browser would ignore.</summary>
    internal void Receive(WebUrl from, string header)
    {
        if (SetCookieParser.Parse(header, from, time.GetUtcNow()) is { } cookie)
        {
            Merge([cookie]);
        }
    }

    internal IReadOnlyList<StoredCookie> Snapshot()
    {
        lock (gate)
        {
            return table.All(time.GetUtcNow());
        }
    }

    /// <summary>Adds cookies, each in place of its namesake for that domain and path. An expired one only removes that.</summary>
    internal void Merge(IEnumerable<StoredCookie> cookies)
    {
        lock (gate)
        {
            foreach (var cookie in cookies)
            {
                var before = table.Version;
                table.Put(cookie, time.GetUtcNow());
                if (changes is not null && table.Version != before)
                {
                    changes[cookie.Key] = cookie;
                }
            }
        }
    }

    /// <summary>For a job: the cookies set since the last call, with the removed ones as expired; at the first call, all.</summary>
    internal IReadOnlyList<StoredCookie> TakeChanges()
    {
        lock (gate)
        {
            var taken = changes is null ? Snapshot() : [.. changes.Values];
            (changes ??= []).Clear();
            return taken;
        }
    }

    /// <summary>Takes in a job's cookie, unless a change to it is still to be taken. It does not count as a change.</summary>
    internal void Adopt(StoredCookie cookie)
    {
        lock (gate)
        {
            if (changes?.ContainsKey(cookie.Key) != true)
            {
                table.Put(cookie, time.GetUtcNow());
            }
        }
    }

    private static WebUrl Absolute(string url) =>
        WebUrl.Parse(url) ?? throw new ArgumentException($"Cookies belong to a URL such as \"https://example.com/\", and \"{url}\" is not one.", nameof(url));
}
