using System.Collections.Concurrent;
using System.Text.Json;
using PuppeteerSharp;

namespace ScriptCrawler.Browser.Tabs;

/// <summary>
/// Intercepts, for the whole browser, what a tab's own interception does not see: the script of a nested worker, and the
/// requests of a shared worker. Each goes to the tab that started the worker. Anything else, such as a popup's, is refused.
/// </summary>
internal sealed class WorkerInterceptor
{
    private readonly ConcurrentDictionary<string, Tab> tabsByContext = [];
    private readonly ICDPSession session;

    private WorkerInterceptor(ICDPSession session) => this.session = session;

    public static async Task<WorkerInterceptor> StartAsync(IBrowser browser)
    {
        var interceptor = new WorkerInterceptor(await browser.CreateCDPSessionAsync());
        interceptor.session.MessageReceived += interceptor.OnEvent;
        await interceptor.session.SendAsync("Fetch.enable");
        return interceptor;
    }

    public void Add(IBrowserContext context, Tab tab) => tabsByContext[context.Id] = tab;

    public void Remove(IBrowserContext context) => tabsByContext.TryRemove(context.Id, out _);

    private void OnEvent(object? sender, MessageEventArgs message)
    {
        if (message.MessageID == "Fetch.requestPaused")
        {
            _ = ForwardAsync(message.MessageData);
        }
    }

    private async Task ForwardAsync(JsonElement paused)
    {
        // For a worker, the frame's id is that of the worker itself.
        if (await TabOfWorkerAsync(paused.Text("frameId")) is { } tab)
        {
            tab.OnWorkerRequest(paused, session);
        }
        else
        {
            await session.RefuseAsync(paused.Text("requestId")!, "BlockedByClient");
        }
    }

    private async Task<Tab?> TabOfWorkerAsync(string? targetId)
    {
        try
        {
            var target = (await session.SendAsync("Target.getTargetInfo", new { targetId }))!.Value.GetProperty("targetInfo");
            return target.Text("type") is "worker" or "shared_worker" ? tabsByContext.GetValueOrDefault(target.Text("browserContextId") ?? "") : null;
        }
        catch (Exception error) when (BrowserErrors.IsBrowserFailure(error))
        {
            return null;
        }
    }
}
