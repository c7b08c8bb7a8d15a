using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Cookies;

/// <summary>Cookies by domain. Over the limit, the oldest are removed. The caller holds the lock.</summary>
internal sealed class CookieTable
{
    public const int MostInDomain = 180;
    public const int MostInAll = 50_000;

    private readonly Dictionary<string, List<Entry>> domains = [];
    private long version;
    private long clock;
    private int count;

    public long Version => Volatile.Read(ref version);

    public bool IsEmpty => count == 0;

    public List<StoredCookie> All(DateTimeOffset now) =>
        [.. Entries().Where(entry => !HasExpired(entry.Cookie, now)).OrderBy(entry => entry.Created).Select(entry => entry.Cookie)];

    /// <summary>Longer paths first, then older cookies (RFC 6265, 5.4).</summary>
    public List<StoredCookie> Match(WebUrl url, DateTimeOffset now)
    {
        var found = new List<Entry>();
        var lookup = domains.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var domain = url.HostSpan; !domain.IsEmpty; domain = domain.IndexOf('.') is var dot and >= 0 ? domain[(dot + 1)..] : [])
        {
            if (lookup.TryGetValue(domain, out var entries))
            {
                found.AddRange(entries.Where(entry => Applies(entry.Cookie, url) && !HasExpired(entry.Cookie, now)));
            }
        }
        found.Sort((one, other) => (other.Cookie.Path.Length, one.Created).CompareTo((one.Cookie.Path.Length, other.Created)));
        return found.ConvertAll(entry => entry.Cookie);
    }

    public void Put(StoredCookie cookie, DateTimeOffset now)
    {
        var entries = domains.GetValueOrDefault(cookie.Domain) ?? [];
        var old = entries.Find(entry => (entry.Cookie.Name, entry.Cookie.Path, entry.Cookie.HostOnly) == (cookie.Name, cookie.Path, cookie.HostOnly));
        var kept = HasExpired(cookie, now) ? null : cookie;
        if (kept != old?.Cookie)
        {
            Interlocked.Increment(ref version);
        }
        if (old is not null)
        {
            Remove(old);
        }
        if (kept is null)
        {
            return;
        }
        clock++;
        entries.Add(new Entry(kept, old?.Created ?? clock, clock));
        domains[cookie.Domain] = entries;
        count++;
        if (entries.Count > MostInDomain)
        {
            Evict(entries, 1, now);
        }
        if (count > MostInAll)
        {
            Evict(Entries(), MostInAll / 10, now);
        }
    }

    private static bool HasExpired(StoredCookie cookie, DateTimeOffset now) => cookie.Expires <= now;

    private static bool Applies(StoredCookie cookie, WebUrl url)
    {
        var path = url.PathSpan;
        return (url.IsHttps || !cookie.Secure)
            && (!cookie.HostOnly || cookie.Domain.Length == url.HostSpan.Length)
            && path.StartsWith(cookie.Path)
            && (path.Length == cookie.Path.Length || cookie.Path.EndsWith('/') || path[cookie.Path.Length] == '/');
    }

    private IEnumerable<Entry> Entries() => domains.Values.SelectMany(entries => entries);

    private void Evict(IEnumerable<Entry> among, int number, DateTimeOffset now) =>
        among.OrderBy(entry => HasExpired(entry.Cookie, now) ? 0 : entry.LastSet).Take(number).ToList().ForEach(Remove);

    private void Remove(Entry entry)
    {
        var entries = domains[entry.Cookie.Domain];
        entries.RemoveAll(other => ReferenceEquals(other, entry));
        count--;
        if (entries.Count == 0)
        {
            domains.Remove(entry.Cookie.Domain);
        }
    }

    private sealed record Entry(StoredCookie Cookie, long Created, long LastSet);
}
