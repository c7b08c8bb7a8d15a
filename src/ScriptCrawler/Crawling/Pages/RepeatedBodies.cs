using System.Numerics;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Pages;

/// <summary>Notices, in fixed memory, when many URLs of a host give the same body: a crawler trap, or a wall in place of the pages.</summary>
internal sealed class RepeatedBodies(ILogger log)
{
    private const int Many = 10;
    private const int MostReported = 5;

    // An endless crawl never gets to its summary.
    private const int WarnAtOnce = 1000;
    private readonly Entry[] entries = new Entry[2048];

    /// <summary>A page counts under the URL that was asked for, so that many redirects to one login page show too.</summary>
    public void Add(DownloadRequest request, DownloadResponse response)
    {
        if (!response.IsSuccess || request.Method != "GET" || response.BodyFile is not null || response.Length == 0)
        {
            return;
        }
        var url = request.FirstTarget;
        var hash = HashOf(response.Body, (uint)string.GetHashCode(url.HostKeySpan));
        lock (entries)
        {
            ref var entry = ref entries[hash % (ulong)entries.Length];
            if (entry.Hash != hash)
            {
                // A body that has been seen more often keeps its slot longer, and for good once it is to be reported.
                entry = entry.Count < Many && ++entry.Misses >= entry.Count ? new Entry(hash, url, url, Count: 1) : entry;
            }
            else if (url.WholeHref != entry.Latest.WholeHref && url.WholeHref != entry.First.WholeHref)
            {
                entry = entry with { Latest = url, Count = entry.Count + 1 };
                if (entry.Count == WarnAtOnce)
                {
                    log.LogWarning("{Warning}", entry.ToReport());
                }
            }
        }
    }

    public List<SameBody> Read()
    {
        var found = new List<SameBody>();
        lock (entries)
        {
            foreach (ref var entry in entries.AsSpan())
            {
                if (entry.Count >= Many)
                {
                    found.Add(entry.ToReport());
                }
            }
        }
        return found.Count == 0 ? found : [.. found.OrderByDescending(body => body.Urls).Take(MostReported)];
    }

    /// <summary>The length and a CRC. XxHash is not precompiled, and would run unoptimized for most of a short crawl.</summary>
    private static ulong HashOf(ReadOnlySpan<byte> body, uint crc)
    {
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(body))
        {
            crc = BitOperations.Crc32C(crc, word);
        }
        foreach (var last in body[(body.Length & ~7)..])
        {
            crc = BitOperations.Crc32C(crc, last);
        }
        return ((ulong)body.Length << 32) | crc;
    }

    private record struct Entry(ulong Hash, WebUrl First, WebUrl Latest, long Count, long Misses = 0)
    {
        public readonly SameBody ToReport() => new(First.HostKey, Count, [First.Display, Latest.Display]);
    }
}
