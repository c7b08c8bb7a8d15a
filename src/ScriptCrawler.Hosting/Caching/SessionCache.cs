using System.Collections.Concurrent;

namespace ScriptCrawler.Hosting.Caching;

/// <summary>All that has been fetched since the command started.</summary>
internal sealed class SessionCache(ScratchFolder scratch)
{
    public SerialFetcher Fetcher { get; } = new(scratch);

    public ConcurrentDictionary<CacheKey, CacheEntry> Results { get; } = new();

    /// <summary>So that a site which was out of reach is tried again.</summary>
    public void ForgetFailures()
    {
        foreach (var failed in Results.Where(kept => kept.Value.Result is RecordedFailure or { MayPass: true }))
        {
            Results.TryRemove(failed);
        }
    }
}

/// <param name="Repeats">How often the run has made the request before: a page is another after a login.</param>
internal sealed record CacheKey(string? Mirror, RequestKey Request, int Repeats);

/// <param name="Script">The version of the script that fetched it.</param>
/// <param name="Variant">The headers and settings that it was fetched with.</param>
internal sealed record CacheEntry(RecordedResult Result, string Script, string Variant);
