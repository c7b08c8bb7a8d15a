using System.Text.Json;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Pages;

/// <summary>What happens between a page's arrival and its being taken: the request's actions, then its WaitFor.</summary>
internal sealed class PageSteps(Tab tab, Agent agent, IdleWaiter idleWaiter, DownloadRequest request, CancellationToken cancellation)
{
    /// <summary>The actions that are over, and one that has begun to click or scroll.</summary>
    public int ActionsDone { get; private set; }

    /// <summary>The selector that is being waited for, if any.</summary>
    public string? Awaited { get; private set; }

    /// <summary>Fails on a wrong selector before any time is spent waiting.</summary>
    public async Task CheckAsync()
    {
        foreach (var css in request.Actions.Select(action => action.Css).Append(request.WaitFor).OfType<string>())
        {
            if (!await AskAsync("isSelector", css))
            {
                throw new PageException(
                    "wrong selector", $"\"{css}\" is not a CSS selector that a browser knows. WaitFor and Click take no XPath, ::text or ::attr().");
            }
        }
    }

    public async Task RunAsync()
    {
        if (request.WaitFor is null || request.Actions.Count > 0)
        {
            await idleWaiter.WaitAsync(IdleWaiter.MaxWait);
        }
        foreach (var action in request.Actions)
        {
            await (action.Kind switch
            {
                PageActionKind.Click => ClickAsync(action.Css!, action.Times),
                PageActionKind.Scroll => ScrollAsync(action.Times),
                _ => WaitAsync(action.Css!),
            });
        }
        if (request.WaitFor is { } css)
        {
            await MatchAsync(css);
            await idleWaiter.WaitAsync(IdleWaiter.TimerWait);
        }
    }

    private async Task ClickAsync(string css, int times)
    {
        await MatchAsync(css);
        ActionsDone++;
        do
        {
            if (await agent.CallAsync("clickPoint", css) is { ValueKind: JsonValueKind.Object } point)
            {
                await tab.Page.Mouse.ClickAsync((decimal)point.GetProperty("x").GetDouble(), (decimal)point.GetProperty("y").GetDouble()).WaitAsync(cancellation);
            }
            await idleWaiter.WaitAsync(IdleWaiter.MaxWait);
        }
        while (--times > 0 && await AskAsync("canClick", css));
    }

    private async Task ScrollAsync(int times)
    {
        ActionsDone++;
        string? before;
        do
        {
            before = await SizeAsync();
            await agent.CallAsync("scrollToEnd");
            await idleWaiter.WaitAsync(IdleWaiter.MaxWait);
        }
        while (--times > 0 && await SizeAsync() != before);
    }

    private async Task WaitAsync(string css)
    {
        await MatchAsync(css);
        ActionsDone++;
        await idleWaiter.WaitAsync(IdleWaiter.TimerWait);
    }

    private async Task MatchAsync(string css)
    {
        Awaited = css;
        while (!await AskAsync("matches", css))
        {
            await idleWaiter.PauseAsync();
        }
        Awaited = null;
    }

    private async Task<bool> AskAsync(string question, string css) => (await agent.CallAsync(question, css)).GetBoolean();

    private async Task<string?> SizeAsync() => (await agent.CallAsync("size")).GetString();
}
