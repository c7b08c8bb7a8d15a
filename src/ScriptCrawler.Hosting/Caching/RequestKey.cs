using System.Security.Cryptography;
using ScriptCrawler.Http;

namespace ScriptCrawler.Hosting.Caching;

/// <summary>What a kept answer is found by. It holds no header, password or body.</summary>
/// <param name="Body">A hash of what is sent.</param>
/// <param name="Render">What the browser is to do; null for a plain request.</param>
internal sealed record RequestKey(string Method, string Url, string? Body = null, string? Render = null)
{
    public static RequestKey Of(DownloadRequest request) => new(
        request.Method.ToUpperInvariant(),
        request.Target.Anonymous + request.Target.Route,
        request.Body is { Bytes: { Length: > 0 } bytes } ? Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8) : null,
        request.Render ? string.Join("; ", StepsOf(request)) : null);

    public bool IsRobotsFile => Url.EndsWith("/robots.txt", StringComparison.Ordinal);

    public override string ToString() => $"{(Method == "GET" ? "" : Method + " ")}{Url}{(Render is null ? "" : " (rendered)")}";

    private static IEnumerable<string> StepsOf(DownloadRequest request) =>
    [
        request.WaitFor is null ? "load" : $"load until {request.WaitFor}",
        .. request.Actions.Select(action => $"{action.Kind}({action.Css}) x{action.Times}"),
    ];
}
