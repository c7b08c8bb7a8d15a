using System.Globalization;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Middleware;

/// <summary>A navigation that a rendered page has begun. It travels up the chain as a redirect, so that the cache can replay it.</summary>
internal sealed record BrowserNavigation(WebUrl Target)
{
    // No server can send a header of this name.
    private const string Marker = "(actions done)";

    /// <summary>What a form posts; null for a GET.</summary>
    public byte[]? Form { get; init; }

    public string? FormType { get; init; }

    /// <summary>The Origin header that the browser gave the form. It is "null" where the page's referrer policy says so.</summary>
    public string? Origin { get; init; }

    /// <summary>How many of the request's actions are not to be done again on the next page.</summary>
    public int ActionsDone { get; init; }

    public static BrowserNavigation? In(DownloadResponse response) =>
        int.TryParse(response.Headers[Marker], CultureInfo.InvariantCulture, out var done) && WebUrl.Parse(response.Headers["Location"]) is { } target
            ? new BrowserNavigation(target.WithRoute(WebUrl.RouteIn(response.Headers["Location"])))
            {
                Form = response.Status == 307 ? response.Body : null,
                FormType = response.Headers["Content-Type"],
                Origin = response.Headers["Origin"],
                ActionsDone = done,
            }
            : null;

    public DownloadResponse ToResponse(WebUrl page)
    {
        var headers = new Headers
        {
            ["Location"] = Target.WholeHref,
            ["Content-Type"] = FormType,
            ["Origin"] = Origin,
            [Marker] = ActionsDone.ToString(CultureInfo.InvariantCulture),
        };
        return new DownloadResponse(page, Form is null ? 303 : 307, headers, Form ?? []);
    }

    public void ApplyTo(DownloadRequest hop, WebUrl from)
    {
        (hop.Referrer, hop.Actions) = (from, [.. hop.Actions.Skip(ActionsDone)]);
        if (Form is not null)
        {
            (hop.Method, hop.Body, hop.Headers["Content-Type"]) = ("POST", Form, FormType);
            // An older cache entry has none.
            hop.Headers["Origin"] = Origin ?? from.Origin;
        }
    }
}
