using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Middleware;

/// <summary>Turns a redirect or a prompt refresh into the next request, as the Fetch standard does.</summary>
internal sealed class RedirectMiddleware(HttpOptions options) : IDownloadMiddleware
{
    private static readonly string[] BodyHeaders = ["Content-Type", "Content-Length", "Content-Encoding", "Content-Language", "Content-Location"];

    /// <summary>The Location of a redirect, or null if the response is none.</summary>
    public static string? LocationOf(DownloadResponse response) =>
        DownloadResponse.IsRedirect(response.Status) && response.Headers.GetAll("Location") is [{ Length: > 0 } location, ..] ? HeaderText.ToUrl(location) : null;

    /// <summary>The next hop, with the same method and body.</summary>
    public static DownloadRequest Hop(DownloadRequest request, WebUrl target)
    {
        var hop = request.Copy();
        (hop.Target, hop.Retries, hop.RedirectedFrom) = (target, 0, [.. request.RedirectedFrom, request.Target]);
        if (!target.HasSameOrigin(request.Target))
        {
            hop.CrossedOrigin = true;
            hop.Headers.Remove("Host");
            CredentialMiddleware.RemoveCredentials(hop);
        }
        else if (target.UserInfo.IsEmpty && !request.Target.UserInfo.IsEmpty)
        {
            hop.Target = WebUrl.Parse($"{target.Scheme}://{request.Target.UserInfo}@{target.HostKey}{target.PathAndQuery}")!.WithRoute(target.Route);
        }
        return hop;
    }

    public async Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        var result = await next(request, cancellation);
        if (request.Render && result is DownloadResponse rendered && BrowserNavigation.In(rendered) is { } navigation)
        {
            var again = Follow(request, navigation.Target, becomesGet: true);
            navigation.ApplyTo(again.Request, from: rendered.Target);
            return again;
        }
        if (result is not DownloadResponse response || request.AcceptStatus.Contains(response.Status))
        {
            return result;
        }
        if (LocationOf(response) is { } location)
        {
            var target = WebUrl.Parse(location, response.Target)
                ?? throw new PageException("bad redirect", $"The server redirects to \"{location[..Math.Min(location.Length, 200)]}\", which is not a valid http or https URL.");
            var method = request.Method.ToUpperInvariant();
            var becomesGet = response.Status == 303 ? method != "HEAD" : response.Status is 301 or 302 && method == "POST";
            // As in a browser, a Location with no fragment keeps the one that was asked for.
            target = target.WithRoute(!request.Render ? null : location.Contains('#') ? WebUrl.RouteIn(location) : request.Target.Route);
            return Follow(request, target, becomesGet, isPermanent: response.Status is 301 or 308 && !response.Headers.ContainsKey("Set-Cookie"));
        }
        if (response.IsSuccess && !request.SaveToFile && Refresh.TargetOf(response) is { } refreshed)
        {
            var again = Follow(request, refreshed, becomesGet: true);
            again.Request.Referrer = response.Target;
            return again;
        }
        return response;
    }

    private DownloadAgain Follow(DownloadRequest request, WebUrl target, bool becomesGet, bool isPermanent = false)
    {
        if (request.RedirectedFrom.Count >= options.MaxRedirects)
        {
            var advice = request.RedirectedFrom.Contains(target) ? "They go round in a loop." : "Raise MaxRedirects to follow more.";
            throw new PageException("too many redirects", $"There are more than {options.MaxRedirects} redirects, the last to {target.Display}. {advice}");
        }
        var hop = Hop(request, target);
        if (becomesGet && hop.Method != "GET")
        {
            (hop.Method, hop.Body) = ("GET", null);
            Array.ForEach(BodyHeaders, name => hop.Headers.Remove(name));
        }
        OriginHeader.Redirect(request, hop);
        return new DownloadAgain(hop) { IsPermanent = isPermanent };
    }
}
