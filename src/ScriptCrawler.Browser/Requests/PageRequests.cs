using System.Diagnostics.CodeAnalysis;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Http;

namespace ScriptCrawler.Browser.Requests;

/// <summary>Answers what one page, its frames and its workers ask for, within bounds.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore's wait handle is never made, so there is nothing to release.")]
internal sealed class PageRequests(Tab tab, DownloadRequest page, Fetcher fetcher, CookieBridge cookies, Traffic traffic, HttpOptions options)
{
    private const int MostInAll = 2000;
    private const int MostAtOnce = 16;
    private readonly SemaphoreSlim places = new(MostAtOnce);
    private int count;

    public async Task AnswerAsync(PausedRequest request, CancellationToken cancellation)
    {
        if (request is { Kind: "Image", IsIdle: false } && !options.RenderMedia)
        {
            await Answer.BlankImage.SendAsync(tab, request);
        }
        else if (request.Url is null || request.IsIdle || (request.IsMedia && !options.RenderMedia))
        {
            await tab.RefuseAsync(request.Id);
        }
        else if (Interlocked.Increment(ref count) > MostInAll)
        {
            fetcher.Report(page, "too many requests", $"{request.Url.Display}: A page may make {MostInAll} requests.");
            await tab.RefuseAsync(request.Id);
        }
        else
        {
            await FetchAsync(request, cancellation);
        }
    }

    private async Task FetchAsync(PausedRequest request, CancellationToken cancellation)
    {
        traffic.Begin(request);
        Answer? answer = null;
        try
        {
            answer = await DownloadAsync(request, cancellation);
        }
        finally
        {
            await (answer?.SendAsync(tab, request) ?? tab.RefuseAsync(request.Id, "Failed"));
            traffic.End(request);
        }
    }

    private async Task<Answer?> DownloadAsync(PausedRequest request, CancellationToken cancellation)
    {
        await places.WaitAsync(cancellation);
        try
        {
            await cookies.SyncAsync();
            if (await fetcher.FetchPartAsync(page, request, cancellation) is not { } response || !Answer.Fits(response))
            {
                return null;
            }
            if (request.Kind == "Document" || response.Headers.ContainsKey("Set-Cookie"))
            {
                await cookies.SyncAsync(request.Kind == "Document" ? request.Url : null);
            }
            return Answer.From(response);
        }
        finally
        {
            places.Release();
        }
    }
}
