using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using PuppeteerSharp;
using ScriptCrawler.Browser.Requests;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Pages;

/// <summary>One page in one tab, until it is taken, leaves for another URL, or fails.</summary>
internal sealed class PageVisit : IDisposable
{
    private readonly TaskCompletionSource<DownloadResponse> outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource ending = new();
    private readonly CancellationToken ended;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly NetworkActivity network = new();
    private readonly Tab tab;
    private readonly DownloadRequest request;
    private readonly DownloadResponse document;
    private readonly HttpOptions options;
    private readonly TimeSpan timeAllowed;
    private readonly CookieBridge cookies;
    private readonly NavigationPolicy navigationPolicy;
    private readonly PageRequests requests;
    private readonly Agent agent;
    private readonly PageSteps steps;
    private bool isShown;

    public PageVisit(Tab tab, DownloadRequest request, DownloadResponse document, Downloader downloader, Fetcher fetcher, TimeSpan timeAllowed)
    {
        (this.tab, this.request, this.document, this.timeAllowed) = (tab, request, document, timeAllowed);
        (options, ended) = (downloader.Options, ending.Token);
        cookies = new CookieBridge(tab, downloader.Cookies, options.Cookies, ended);
        navigationPolicy = new NavigationPolicy(request, downloader.Cookies);
        requests = new PageRequests(request, fetcher, cookies, network, options);
        agent = new Agent(tab, ended);
        var idleWaiter = new IdleWaiter(agent, network, () => timeAllowed - clock.Elapsed, ended)
        {
            GaveUp = url => fetcher.Report(request, "unsettled", $"{url.Display}: It has not answered yet. If the page needs it, name what it brings with WaitFor."),
        };
        steps = new PageSteps(tab, agent, idleWaiter, request, ended);
    }

    public async Task<DownloadResponse> RunAsync(CancellationToken cancellation)
    {
        tab.Listener = OnEvent;
        _ = GuardAsync(async () => outcome.TrySetResult(await RenderAsync()));
        try
        {
            await Task.WhenAny(outcome.Task, tab.Crash).WaitAsync(timeAllowed > TimeSpan.Zero ? timeAllowed : TimeSpan.Zero, cancellation);
        }
        catch (TimeoutException)
        {
            throw TimedOut();
        }
        return outcome.Task.IsCompleted ? await outcome.Task : throw BrowserErrors.Crashed();
    }

    public void Dispose()
    {
        tab.Listener = null;
        ending.Cancel();
        ending.Dispose();
    }

    private async Task<DownloadResponse> RenderAsync()
    {
        await tab.SendAsync("Emulation.setUserAgentOverride", new { userAgent = request.Header("User-Agent") ?? "" });
        await cookies.SyncAsync(document.Target);
        ended.ThrowIfCancellationRequested();
        var arrival = await tab.SendAsync("Page.navigate", new { url = document.Target.Anonymous + request.Target.Route, referrer = request.Header("Referer") ?? "" });
        if (arrival.Text("errorText") is { Length: > 0 } error)
        {
            throw new PageException("not rendered", $"The browser did not show the page: {error}.") { IsTransient = true };
        }

        // With nothing behind it, a page that goes back stays where it is.
        await tab.TrySendAsync("Page.resetNavigationHistory", new { });
        await steps.CheckAsync();
        await steps.RunAsync();
        var limit = BodyLimit.For(request, document.Status, options);
        var body = (await agent.CallAsync("markup", limit.Bytes)).GetString() is { } markup ? Encoding.UTF8.GetBytes(markup) : null;
        if (body is null || body.Length > limit.Bytes)
        {
            throw limit.Passed();
        }
        await cookies.SyncAsync();
        var headers = new Headers(document.Headers)
        {
            ["Content-Type"] = "text/html; charset=utf-8",
            ["Content-Length"] = body.Length.ToString(CultureInfo.InvariantCulture),
        };
        return new DownloadResponse(document.Target, document.Status, headers, body);
    }

    private void OnEvent(string name, JsonElement data, ICDPSession session)
    {
        switch (name)
        {
            case "Fetch.requestPaused":
                _ = GuardAsync(() => RespondAsync(PausedRequest.From(data, session)));
                network.Arrive(data.Text("networkId") ?? "");
                break;
            case "Page.frameRequestedNavigation" when data.Text("frameId") == tab.MainFrame && data.Text("disposition") == "currentTab":
                network.Announce(tab.MainFrame);
                break;
            case "Network.requestWillBeSent":
                network.Announce(data.Text("requestId")!);
                break;
            case "Network.responseReceived" or "Network.loadingFinished" or "Network.loadingFailed":
                network.Arrive(data.Text("requestId")!);
                break;
        }
    }

    private async Task RespondAsync(PausedRequest paused)
    {
        if (paused.Kind != "Document" || paused.Frame != tab.MainFrame)
        {
            await requests.RespondAsync(paused, ended);
        }
        else if (!isShown)
        {
            isShown = true;
            await BrowserResponse.ForPage(document).SendAsync(paused);
        }
        else if (paused.IsDownload)
        {
            await paused.RefuseAsync("Aborted");
        }
        else
        {
            await LeaveAsync(paused);
        }
    }

    /// <summary>The tab never goes on to another page: the engine is told to, and checks it first.</summary>
    private async Task LeaveAsync(PausedRequest paused)
    {
        var actionsDone = steps.ActionsDone;
        await cookies.SyncAsync();
        if (navigationPolicy.For(paused, actionsDone) is { } navigation)
        {
            outcome.TrySetResult(navigation.ToResponse(document.Target));
        }
        await BrowserResponse.NoContent.SendAsync(paused);
    }

    private async Task GuardAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error)
        {
            outcome.TrySetException(BrowserErrors.IsBrowserFailure(error) ? BrowserErrors.Crashed(error) : error);
        }
    }

    private PageException TimedOut()
    {
        var limit = RequestedWait.Describe(options.Timeout);
        if (steps.Awaited is { } css && !agent.IsUnresponsive)
        {
            return new PageException("selector never matched", $"Nothing matched \"{css}\" within {limit}. Check the selector, or raise Timeout.");
        }
        var cause = agent.IsUnresponsive ? "One of its scripts does not end." : "Raise Timeout to give it longer.";
        return new PageException("timeout", $"The page was not rendered within {limit}. {cause}") { IsTransient = true };
    }
}
