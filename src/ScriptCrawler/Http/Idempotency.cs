namespace ScriptCrawler.Http;

internal static class Idempotency
{
    /// <summary>Whether it is harmless for the server to act on the request twice.</summary>
    public static bool IsIdempotent(this DownloadRequest request) =>
        request.Method.ToUpperInvariant() is "GET" or "HEAD" or "PUT" or "DELETE" or "OPTIONS" or "QUERY"
        || request.IsMarkedIdempotent
        || request.Header("Idempotency-Key") is not null;
}
