using ScriptCrawler.Browser.Requests;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Middleware;

namespace ScriptCrawler.Browser.Pages;

/// <summary>Decides whether a page that wants to navigate is followed, or is taken as it stands.</summary>
internal sealed class Departures(DownloadRequest page, CookieJar jar)
{
    private const int MostReloads = 2;
    private readonly IReadOnlyDictionary<string, string> cookiesOnArrival = jar.GetAll(page.Url);

    public BrowserNavigation? For(PausedRequest wish, int actionsDone)
    {
        if (wish.Url is null || (wish.Method == page.Method && wish.Url.Anonymous == page.Target.Anonymous && !IsWorthReloading(wish)))
        {
            return null;
        }
        var navigation = new BrowserNavigation(wish.Url) { ActionsDone = actionsDone };
        return wish.Method == "POST" ? navigation with { Form = wish.Body ?? [], FormType = wish.Headers["Content-Type"] } : navigation;
    }

    // Only a new form or a new cookie can change the answer. A page that merely refreshes itself would never be taken.
    private bool IsWorthReloading(PausedRequest wish) =>
        wish.Method == "POST"
        || (page.RedirectedFrom.Count(page.Target.Equals) < MostReloads && !jar.GetAll(page.Url).ToHashSet().SetEquals(cookiesOnArrival));
}
