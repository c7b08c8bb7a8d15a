namespace ScriptCrawler.Http.Middleware;

/// <summary>What a redirect does to a form's Origin header, by the Fetch standard.</summary>
internal static class OriginHeader
{
    public static void Redirect(DownloadRequest request, DownloadRequest hop)
    {
        if (request.Header("Origin") is not { } origin || request.Method is "GET" or "HEAD")
        {
            return;
        }
        // A server other than the form's own must not pass the post on in the form's name.
        var isTainted = origin != request.Target.Origin && !hop.Target.HasSameOrigin(request.Target);
        var isDowngrade = origin.StartsWith("https:", StringComparison.Ordinal) && request.Target.Scheme is "https" && hop.Target.Scheme is "http";
        hop.Headers["Origin"] = hop.Method == "GET" ? null : isTainted || isDowngrade ? "null" : origin;
    }
}
