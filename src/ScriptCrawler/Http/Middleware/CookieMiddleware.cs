namespace ScriptCrawler.Http.Middleware;

/// <summary>Sends the jar's cookies and keeps the new ones. A cookie in the request's own Cookie header wins over its namesake.</summary>
internal sealed class CookieMiddleware(CookieJar jar) : IDownloadMiddleware
{
    public async Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        // A rendered page's cookies go with each request that the browser makes.
        if (!request.Render && jar.For(request.Target) is { Count: > 0 } cookies)
        {
            var own = request.Headers.GetAll("Cookie")
                .SelectMany(header => HeaderText.ToBytes(header).Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
                .ToList();
            var stored = cookies
                .Where(cookie => !own.Exists(pair => pair.StartsWith(cookie.Name + "=", StringComparison.Ordinal)))
                .Select(cookie => cookie.Name.Length == 0 ? cookie.Value : $"{cookie.Name}={cookie.Value}");
            request.Headers["Cookie"] = string.Join("; ", own.Concat(stored));
        }
        var result = await next(request, cancellation);

        // Those that a page was sent while it rendered are in the jar already, and its scripts may have changed them since.
        var isReceived = request.Render && request.Notes is not ({ FromCache: true } or { IsReplayed: true });
        if (result is DownloadResponse response && !isReceived && response.Headers.ContainsKey("Set-Cookie"))
        {
            foreach (var header in response.Headers.GetAll("Set-Cookie"))
            {
                jar.Receive(response.Target, header);
            }
        }
        return result;
    }
}
