using System.Text.Json;
using PuppeteerSharp;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Requests;

/// <summary>A request that the browser holds until it is answered or refused.</summary>
/// <param name="Kind">The browser's name for what is wanted: Document, Script, XHR, Image…</param>
/// <param name="Url">Null unless it is http or https.</param>
internal sealed record PausedRequest(ICDPSession Session, string Id, string? Frame, string Kind, WebUrl? Url, string Method, Headers Headers, byte[]? Body)
{
    /// <summary>Whether it comes from a link with the download attribute, which the browser reports as a document.</summary>
    public bool IsDownload { get; init; }

    public bool IsRedirected { get; init; }

    /// <summary>The route in the fragment of its URL, if there is one.</summary>
    public string? Route { get; init; }

    public bool IsMedia => Kind is "Image" or "Font" or "Media" or "TextTrack";

    /// <summary>Whether it cannot change the page: a beacon, a report, a prefetch or the tab's icon.</summary>
    public bool IsBackground =>
        Kind is "Ping" or "CSPViolationReport" or "Prefetch" or "Manifest"
        || Headers.ContainsKey("Sec-Purpose")
        || (Kind == "Other" && Headers["Accept"]?.StartsWith("image/", StringComparison.Ordinal) == true);

    public static PausedRequest From(JsonElement paused, ICDPSession session)
    {
        var (request, kind) = (paused.GetProperty("request"), paused.Text("resourceType")!);
        var headers = request.GetProperty("headers").EnumerateObject().Select(header => KeyValuePair.Create(header.Name, header.Value.GetString()!));
        byte[]? body = request.TryGetProperty("postDataEntries", out var parts)
            ? [.. parts.EnumerateArray().SelectMany(part => Convert.FromBase64String(part.Text("bytes") ?? ""))]
            : null;
        return new PausedRequest(
            session, paused.Text("requestId")!, paused.Text("frameId"), kind, WebUrl.Parse(request.Text("url")), request.Text("method")!, new Headers(headers), body)
        {
            IsDownload = kind == "Document" && paused.Text("networkId") is null,
            Route = WebUrl.RouteIn(request.Text("urlFragment")),
            IsRedirected = paused.Text("redirectedRequestId") is not null,
        };
    }

    public Task RefuseAsync(string errorReason = "BlockedByClient") => Session.RefuseAsync(Id, errorReason);
}
