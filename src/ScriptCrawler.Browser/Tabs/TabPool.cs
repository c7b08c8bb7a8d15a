using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Browser.Launching;

namespace ScriptCrawler.Browser.Tabs;

/// <summary>A bounded number of tabs in one browser, which is started when first needed and again after a crash.</summary>
[SuppressMessage("Usage", "CA2213", Justification = "Pages may outlast the pool, and these hold no timer or handle.")]
internal sealed class TabPool(ILogger log) : IAsyncDisposable
{
    // A browser that takes longer than this to open or close a tab has frozen.
    private static readonly TimeSpan TabTimeout = TimeSpan.FromSeconds(30);
    private readonly SemaphoreSlim slots = new(Size);
    private readonly SemaphoreSlim starting = new(1);
    private readonly CancellationTokenSource closing = new();
    private readonly ConcurrentStack<Tab> idle = new();
    private RunningBrowser? browser;
    private Task<RunningBrowser>? start;

    public static int Size => Math.Clamp(Environment.ProcessorCount * 2, 4, 16);

    public async Task<T> UseAsync<T>(string program, Func<Tab, Task<T>> use, CancellationToken cancellation)
    {
        await slots.WaitAsync(cancellation);
        Tab? tab = null;
        var succeeded = false;
        try
        {
            tab = await TakeAsync(program, cancellation);
            var result = await use(tab);
            succeeded = true;
            return result;
        }
        finally
        {
            // The page does not wait for its tab to be wiped.
            _ = PutBackAsync(tab, succeeded);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await starting.WaitAsync();
        try
        {
            await (browser?.DisposeAsync() ?? default);
        }
        finally
        {
            starting.Release();
        }
    }

    private async Task<Tab> TakeAsync(string program, CancellationToken cancellation)
    {
        while (idle.TryPop(out var tab))
        {
            if (tab.IsAlive)
            {
                return tab;
            }
            await CloseAsync(tab);
        }
        var running = await GetBrowserAsync(program).WaitAsync(cancellation);
        try
        {
            return await Tab.OpenAsync(running).WaitAsync(TabTimeout, cancellation);
        }
        catch (Exception error) when (BrowserErrors.IsBrowserFailure(error))
        {
            await running.DisposeAsync();
            throw BrowserErrors.Crashed(error);
        }
    }

    private async Task<RunningBrowser> GetBrowserAsync(string program)
    {
        await starting.WaitAsync();
        try
        {
            closing.Token.ThrowIfCancellationRequested();
            if (browser is { IsAlive: false })
            {
                log.LogWarning("The browser has crashed. Starting another.");
                await browser.DisposeAsync();
                start = null;
            }

            // A start that has failed is not tried again for each page that waits.
            return browser = await (start ??= RunningBrowser.StartAsync(program, closing.Token));
        }
        finally
        {
            starting.Release();
        }
    }

    private async Task PutBackAsync(Tab? tab, bool succeeded)
    {
        try
        {
            if (tab is not null && succeeded && await tab.TryWipeAsync())
            {
                idle.Push(tab);
            }
            else if (tab is not null)
            {
                await CloseAsync(tab);
            }
        }
        finally
        {
            slots.Release();
        }
    }

    private static async Task CloseAsync(Tab tab)
    {
        try
        {
            await (tab.Browser.IsAlive ? tab.CloseAsync().WaitAsync(TabTimeout) : Task.CompletedTask);
        }
        catch (Exception error) when (BrowserErrors.IsBrowserFailure(error))
        {
            await tab.Browser.DisposeAsync();
        }
    }
}
