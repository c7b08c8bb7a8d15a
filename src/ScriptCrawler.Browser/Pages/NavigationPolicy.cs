using ScriptCrawler.Browser.Requests;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Middleware;

namespace ScriptCrawler.Browser.Pages;

/// <summary>Decides whether a page that wants to navigate is followed, or is taken as it stands.</summary>
internal sealed class NavigationPolicy(DownloadRequest page, CookieJar jar)
{
    private const int MaxReloads = 2;
    private readonly IReadOnlyDictionary<string, string> cookiesOnArrival = jar.GetAll(page.Url);

    public BrowserNavigation? For(PausedRequest requested, int actionsDone)
    {
        if (requested.Url is null || (requested.Method == page.Method && requested.Url.Anonymous == page.Target.Anonymous && !IsWorthReloading(requested)))
        {
            return null;
        }
        var navigation = new BrowserNavigation(requested.Url.WithRoute(requested.Route)) { ActionsDone = actionsDone };
        return requested.Method == "POST"
            ? navigation with { Form = requested.Body ?? [], FormType = requested.Headers["Content-Type"], Origin = requested.Headers["Origin"] }
            : navigation;
    }

    // Only a new form or a new cookie can change the response. A page that merely refreshes itself would never be taken.
    private bool IsWorthReloading(PausedRequest requested) =>
        requested.Method == "POST"
        || (page.RedirectedFrom.Count(page.Target.Equals) < MaxReloads && !jar.GetAll(page.Url).ToHashSet().SetEquals(cookiesOnArrival));
}
