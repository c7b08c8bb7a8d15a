using System.Diagnostics.CodeAnalysis;
using ScriptCrawler.Http;

namespace ScriptCrawler.Browser.Requests;

/// <summary>Responds to what one page, its frames and its workers ask for, within bounds.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore's wait handle is never made, so there is nothing to release.")]
internal sealed class PageRequests(DownloadRequest page, Fetcher fetcher, CookieBridge cookies, NetworkActivity network, HttpOptions options)
{
    private const int MaxRequests = 2000;
    private const int MaxConcurrentRequests = 16;
    private readonly SemaphoreSlim slots = new(MaxConcurrentRequests);
    private int count;

    public async Task RespondAsync(PausedRequest request, CancellationToken cancellation)
    {
        if (request is { Kind: "Image", IsBackground: false } && !options.RenderMedia)
        {
            await BrowserResponse.BlankImage.SendAsync(request);
        }
        else if (request.Url is null || request.IsBackground || (request.IsMedia && !options.RenderMedia))
        {
            await request.RefuseAsync();
        }
        else if (Interlocked.Increment(ref count) > MaxRequests)
        {
            fetcher.Report(page, "too many requests", $"{request.Url.Display}: A page may make {MaxRequests} requests.");
            await request.RefuseAsync();
        }
        else
        {
            await FetchAsync(request, cancellation);
        }
    }

    private async Task FetchAsync(PausedRequest request, CancellationToken cancellation)
    {
        network.Begin(request);
        BrowserResponse? response = null;
        try
        {
            response = await DownloadAsync(request, cancellation);
        }
        finally
        {
            await (response?.SendAsync(request) ?? request.RefuseAsync("Failed"));
            network.End(request);
        }
    }

    private async Task<BrowserResponse?> DownloadAsync(PausedRequest request, CancellationToken cancellation)
    {
        await slots.WaitAsync(cancellation);
        try
        {
            await cookies.SyncAsync();
            if (await fetcher.FetchSubresourceAsync(page, request, cancellation) is not { } response || !BrowserResponse.Fits(response))
            {
                return null;
            }
            if (request.Kind == "Document" || response.Headers.ContainsKey("Set-Cookie"))
            {
                await cookies.SyncAsync(request.Kind == "Document" ? request.Url : null);
            }
            return BrowserResponse.From(response);
        }
        finally
        {
            slots.Release();
        }
    }
}
