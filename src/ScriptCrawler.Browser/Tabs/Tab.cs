using System.Text.Json;
using PuppeteerSharp;
using ScriptCrawler.Browser.Launching;

namespace ScriptCrawler.Browser.Tabs;

/// <summary>A tab in a browser context of its own. It shows one page at a time, and is wiped or closed after each.</summary>
internal sealed class Tab
{
    // A long-lived renderer grows.
    private const int MaxPages = 100;
    private static readonly TimeSpan TimeToWipe = TimeSpan.FromSeconds(5);
    private readonly TaskCompletionSource crash = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly IBrowserContext context;
    private readonly ICDPSession session;
    private volatile bool needsClosing;
    private string? origin;
    private int pages;

    private Tab(RunningBrowser browser, IBrowserContext context, IPage page, ICDPSession session)
    {
        (Browser, this.context, Page, this.session) = (browser, context, page, session);
        session.MessageReceived += (_, message) => OnEvent(message.MessageID, message.MessageData, session);
        session.Disconnected += (_, _) => crash.TrySetResult();
        context.TargetCreated += (_, _) => needsClosing = true;
    }

    public RunningBrowser Browser { get; }

    public IPage Page { get; }

    public string MainFrame { get; private set; } = "";

    /// <summary>Gets the DevTools events while a page is shown, each with its session. With no listener, every request is refused.</summary>
    public Action<string, JsonElement, ICDPSession>? Listener { get; set; }

    /// <summary>Completes if the tab or its browser crashes.</summary>
    public Task Crash => crash.Task;

    public bool IsAlive => !Crash.IsCompleted && Browser.IsAlive;

    public static async Task<Tab> OpenAsync(RunningBrowser browser)
    {
        var context = await browser.NewContextAsync();
        var page = await context.NewPageAsync();
        var tab = new Tab(browser, context, page, await page.CreateCDPSessionAsync());
        var frames = tab.SendAsync("Page.getFrameTree");
        await Task.WhenAll(
            tab.SendAsync("Inspector.enable"),
            tab.SendAsync("Page.enable"),
            tab.SendAsync("Network.enable", new { maxTotalBufferSize = 0, maxResourceBufferSize = 0, maxPostDataSize = 1 }),
            tab.SendAsync("Fetch.enable"),
            tab.SendAsync("Emulation.setFocusEmulationEnabled", new { enabled = true }),
            tab.SendAsync("Page.addScriptToEvaluateOnNewDocument", new { source = Agent.Source }));
        tab.MainFrame = (await frames).GetProperty("frameTree").GetProperty("frame").Text("id")!;
        browser.Workers.Add(context, tab);
        return tab;
    }

    public async Task<JsonElement> SendAsync(string method, object? arguments = null) => await session.SendAsync(method, arguments) ?? default;

    /// <inheritdoc cref="DevTools.TrySendAsync"/>
    public Task<bool> TrySendAsync(string method, object arguments) => session.TrySendAsync(method, arguments);

    /// <summary>Takes a worker's request that was paused in another session.</summary>
    public void OnWorkerRequest(JsonElement paused, ICDPSession source)
    {
        // A shared worker may outlive its page.
        needsClosing = true;
        OnEvent("Fetch.requestPaused", paused, source);
    }

    /// <summary>Removes every trace of the page. False if that cannot be made sure of, as after a popup or another origin's frame.</summary>
    public async Task<bool> TryWipeAsync()
    {
        if (needsClosing || ++pages == MaxPages || !IsAlive)
        {
            return false;
        }
        try
        {
            await WipeAsync().WaitAsync(TimeToWipe);
            return !needsClosing;
        }
        catch (Exception error) when (BrowserErrors.IsBrowserFailure(error))
        {
            return false;
        }
    }

    public Task CloseAsync()
    {
        Browser.Workers.Remove(context);
        return context.CloseAsync();
    }

    private async Task WipeAsync()
    {
        await Page.GoToAsync("about:blank");
        await Task.WhenAll(
            SendAsync("Storage.clearDataForOrigin", new { origin, storageTypes = "all" }),
            SendAsync("Network.clearBrowserCookies"));
        origin = null;
    }

    private void OnEvent(string name, JsonElement data, ICDPSession source)
    {
        switch (name)
        {
            case "Inspector.targetCrashed":
                crash.TrySetResult();
                break;
            case "Page.javascriptDialogOpening":
                _ = TrySendAsync("Page.handleJavaScriptDialog", new { accept = true, promptText = data.Text("defaultPrompt") ?? "" });
                break;
            case "Page.frameNavigated" when data.GetProperty("frame").Text("securityOrigin") is ['h', ..] shown:
                needsClosing |= (origin ??= shown) != shown;
                break;
            case "Fetch.requestPaused" when Listener is null:
                _ = source.RefuseAsync(data.Text("requestId")!, "Aborted");
                return;
        }
        Listener?.Invoke(name, data, source);
    }
}
