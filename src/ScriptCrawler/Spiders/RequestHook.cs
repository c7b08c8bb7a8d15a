using ScriptCrawler.Http;

namespace ScriptCrawler.Spiders;

/// <summary>The middleware that <c>OnRequest</c> stands for.</summary>
internal sealed class RequestHook(Func<DownloadRequest, Task> hook) : IDownloadMiddleware
{
    public async Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        await hook(request);
        return await next(request, cancellation);
    }
}
