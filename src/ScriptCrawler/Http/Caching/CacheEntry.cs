namespace ScriptCrawler.Http.Caching;

/// <summary>A stored response.</summary>
/// <param name="Variant">A hash of the request headers that the response's Vary names, Cookie aside.</param>
/// <param name="Cookies">A hash of the request's cookies if Vary names them, otherwise "".</param>
internal sealed record CacheEntry(DownloadResponse Response, DateTimeOffset Stored, string Variant, string Cookies);
