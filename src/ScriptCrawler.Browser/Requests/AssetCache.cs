using ScriptCrawler.Http;
using ScriptCrawler.Http.Caching;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Requests;

/// <summary>Scripts and style sheets, kept in memory for as long as their server allows, so that not every page fetches them.</summary>
internal sealed class AssetCache
{
    private const long MaxBytes = 64 << 20;
    private const long BytesPerEntry = 4096;
    private readonly Dictionary<WebUrl, CacheEntry> entries = [];
    private long bytes;

    public static bool Covers(PausedRequest request) => request is { Method: "GET", Kind: "Script" or "Stylesheet" };

    public DownloadResponse? Find(WebUrl url)
    {
        lock (entries)
        {
            return entries.TryGetValue(url, out var entry) && Freshness.IsFresh(entry, DateTimeOffset.UtcNow) ? entry.Response : null;
        }
    }

    public void Offer(DownloadResponse response)
    {
        var entry = new CacheEntry(response, DateTimeOffset.UtcNow, Variant: "", Cookies: "");
        if (!response.IsSuccess || !Freshness.IsFresh(entry, entry.Stored) || CacheKeys.VaryOf(response.Headers).Any(name => name != "accept-encoding"))
        {
            return;
        }
        lock (entries)
        {
            if (bytes + response.Length > MaxBytes)
            {
                entries.Clear();
                bytes = 0;
            }
            entries[response.Target] = entry;
            bytes += response.Length + BytesPerEntry;
        }
    }
}
