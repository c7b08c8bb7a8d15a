using System.ComponentModel;
using PuppeteerSharp;
using PuppeteerSharp.Transport;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Launching;

/// <summary>A browser that has started and answers.</summary>
internal sealed class RunningBrowser(BrowserProcess process, IBrowser browser, WorkerInterceptor workers) : IAsyncDisposable
{
    private static readonly TimeSpan TimeToStart = TimeSpan.FromSeconds(60);
    private readonly Lazy<Task> closing = new(() => process.DisposeAsync().AsTask());

    public bool IsAlive => browser.IsConnected && !closing.IsValueCreated;

    public WorkerInterceptor Workers => workers;

    /// <exception cref="CrawlStoppedException">The program does not start, or is no browser.</exception>
    public static async Task<RunningBrowser> StartAsync(string program, CancellationToken cancellation)
    {
        BrowserProcess? process = null;
        try
        {
            process = new BrowserProcess(program);
            var connecting = ConnectAsync(process);
            await Task.WhenAny(connecting, process.Ended).WaitAsync(TimeToStart, cancellation);
            var browser = connecting.IsCompleted ? await connecting : throw new IOException("It ended at once.");
            return new RunningBrowser(process, browser, await WorkerInterceptor.StartAsync(browser).WaitAsync(TimeToStart, cancellation));
        }
        catch (Exception error) when (BrowserErrors.IsBrowserFailure(error) || error is Win32Exception or UnauthorizedAccessException or OperationCanceledException)
        {
            if (process is not null)
            {
                await process.DisposeAsync();
            }
            cancellation.ThrowIfCancellationRequested();
            var cause = process is null ? $"\n{error.Message}" : process.LastOutput is { Length: > 0 } output ? $" It said:\n{output}" : "";
            throw new CrawlStoppedException($"The browser {program} did not start. Install Chromium, Chrome or Edge, or set BrowserPath to one that works.{cause}", error);
        }
    }

    /// <summary>A context shares no cookies, storage or cache with any other.</summary>
    public Task<IBrowserContext> NewContextAsync() =>
        browser.CreateBrowserContextAsync(new BrowserContextOptions { DownloadBehavior = new DownloadBehavior { Policy = DownloadPolicy.Deny } });

    public ValueTask DisposeAsync() => new(closing.Value);

    private static Task<IBrowser> ConnectAsync(BrowserProcess process) => Puppeteer.ConnectAsync(new ConnectOptions
    {
        // An address is required, but the transport below does not use it.
        BrowserWSEndpoint = "ws://pipe.invalid",
        TransportFactory = (_, _, _) =>
        {
            var pipe = new PipeTransport(process.Commands, process.Responses);
            pipe.Start();
            return Task.FromResult<IConnectionTransport>(pipe);
        },
        DefaultViewport = new ViewPortOptions { Width = 1280, Height = 900 },
        NetworkEnabled = false,
        IssuesEnabled = false,
    });
}
