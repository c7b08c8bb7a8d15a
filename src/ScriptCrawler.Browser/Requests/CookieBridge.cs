using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Requests;

/// <summary>
/// Keeps document.cookie in step with the crawl's jar. Requests take their cookies from the jar, so the browser is
/// given only those that a script may see.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore's wait handle is never made, so there is nothing to release.")]
internal sealed class CookieBridge(Tab tab, CookieJar jar, bool isOn, CancellationToken pageEnded)
{
    private readonly SemaphoreSlim mutex = new(1);
    private readonly HashSet<WebUrl> documents = [];
    private Dictionary<Key, StoredCookie> inBrowser = [];
    private long jarVersion = -1;

    /// <summary>Carries changes both ways, those of the page's scripts first.</summary>
    /// <param name="document">A page or a frame that is about to be shown.</param>
    public async Task SyncAsync(WebUrl? document = null)
    {
        if (!isOn)
        {
            return;
        }
        await mutex.WaitAsync(pageEnded);
        try
        {
            await PullAsync();
            if ((document is not null && documents.Add(document)) || jarVersion != jar.Version)
            {
                jarVersion = jar.Version;
                await PushAsync();
            }
        }
        finally
        {
            mutex.Release();
        }
    }

    private static StoredCookie FromBrowser(JsonElement cookie)
    {
        var (domain, expires) = (cookie.Text("domain")!, cookie.GetProperty("expires").GetDouble());
        return new StoredCookie(
            HeaderText.ToUtf8Bytes(cookie.Text("name")!), HeaderText.ToUtf8Bytes(cookie.Text("value")!), domain.TrimStart('.'), cookie.Text("path")!,
            HostOnly: !domain.StartsWith('.'), cookie.GetProperty("secure").GetBoolean(), HttpOnly: false,
            expires < 0 ? null : DateTimeOffset.UnixEpoch.AddSeconds(expires));
    }

    private static Dictionary<string, object> ToBrowser(StoredCookie cookie)
    {
        var fields = new Dictionary<string, object>
        {
            ["name"] = HeaderText.FromBytes(cookie.Name),
            ["value"] = HeaderText.FromBytes(cookie.Value),
            ["domain"] = cookie.HostOnly ? cookie.Domain : $".{cookie.Domain}",
            ["path"] = cookie.Path,
            ["secure"] = cookie.Secure,
        };
        if (cookie.Expires is { } expires)
        {
            fields["expires"] = expires.ToUnixTimeSeconds();
        }
        return fields;
    }

    private async Task<Dictionary<Key, StoredCookie>> ReadAsync()
    {
        var reply = await tab.SendAsync("Network.getAllCookies");

        // The wiping of the tab must not be taken for a script that deletes its cookies.
        pageEnded.ThrowIfCancellationRequested();
        return reply.GetProperty("cookies").EnumerateArray().Select(FromBrowser).DistinctBy(Key.Of).ToDictionary(Key.Of);
    }

    private async Task PullAsync()
    {
        var (before, present) = (inBrowser, await ReadAsync());
        var removed = before.Values
            .Where(old => !present.ContainsKey(Key.Of(old)) && (old.Expires is null || old.Expires > DateTimeOffset.UtcNow))
            .Select(old => old with { Expires = DateTimeOffset.MinValue });
        var changes = present.Values.Except(before.Values).Concat(removed).ToList();
        if (changes.Count > 0)
        {
            // A script can neither replace nor remove an HttpOnly cookie.
            var guarded = jar.Snapshot().Where(cookie => cookie.HttpOnly).Select(Key.Of).ToHashSet();
            jar.Merge(changes.Where(cookie => !guarded.Contains(Key.Of(cookie))));
            jarVersion = -1;
        }
        inBrowser = present;
    }

    private async Task PushAsync()
    {
        var wanted = documents.SelectMany(jar.For).Where(cookie => !cookie.HttpOnly).DistinctBy(Key.Of).ToDictionary(Key.Of);
        var stale = inBrowser.Values.Where(cookie => !wanted.ContainsKey(Key.Of(cookie)) && !IsInJar(cookie));
        var changes = wanted.Values.Where(cookie => inBrowser.GetValueOrDefault(Key.Of(cookie))?.Value != cookie.Value)
            .Concat(stale.Select(cookie => cookie with { Expires = DateTimeOffset.UnixEpoch.AddDays(1) }))
            .ToList();
        if (changes.Count == 0)
        {
            return;
        }

        // One by one, so that a cookie that the browser refuses costs only itself.
        await Task.WhenAll(changes.Select(cookie => tab.TrySendAsync("Network.setCookie", ToBrowser(cookie))));

        // Only these are noted, in the browser's form. What a script has set meanwhile must still show as a change.
        var present = await ReadAsync();
        foreach (var key in changes.Select(Key.Of))
        {
            inBrowser.Remove(key);
            if (present.TryGetValue(key, out var cookie))
            {
                inBrowser[key] = cookie;
            }
        }
    }

    private bool IsInJar(StoredCookie cookie) =>
        WebUrl.Parse($"https://{cookie.Domain}{cookie.Path}") is { } url && jar.For(url).Any(kept => !kept.HttpOnly && Key.Of(kept) == Key.Of(cookie));

    private readonly record struct Key(string Name, string Domain, string Path, bool HostOnly)
    {
        public static Key Of(StoredCookie cookie) => new(cookie.Name, cookie.Domain, cookie.Path, cookie.HostOnly);
    }
}
