using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Caching;

/// <summary>The keys of cached responses. Headers are included only as hashes, since they may hold secrets.</summary>
internal static class CacheKeys
{
    public static Fingerprint Of(DownloadRequest request) => Fingerprint.Of(request.Target, request.Method, request.Body?.Bytes)
        .Salted($"{request.Header("Authorization")}\n{request.Header("Range")}\n{RenderingOf(request)}");

    /// <summary>What a browser is to do with the page; empty if it is not rendered. Archives store a hash of it too.</summary>
    public static string RenderingOf(DownloadRequest request)
    {
        var actions = request.Actions.Select(action => $"{action.Kind} {action.Times} {action.Css}");
        return request.Render ? string.Join('\n', ["render" + request.Target.Route, request.WaitFor, .. actions]) : "";
    }

    public static string Variant(DownloadRequest request, Headers response) =>
        Hash(request, VaryOf(response).Where(name => name is not ("cookie" or "accept-encoding")));

    public static string Cookies(DownloadRequest request, Headers response) => Hash(request, VaryOf(response).Where(name => name == "cookie"));

    public static string[] VaryOf(Headers response) =>
        response["Vary"]?.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static string Hash(DownloadRequest request, IEnumerable<string> names)
    {
        var text = string.Concat(names.Select(name => $"{name}: {request.Header(name)}\n"));
        return text.Length == 0 ? "" : default(Fingerprint).Salted(text).ToString();
    }
}
