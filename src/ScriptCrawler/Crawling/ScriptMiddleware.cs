using ScriptCrawler.Http;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling;

/// <summary>Runs a script's middleware inside the script's section, and the rest of the download outside it.</summary>
internal sealed class ScriptMiddleware(IDownloadMiddleware inner, SerialSynchronizationContext section) : IDownloadMiddleware
{
    public Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation) =>
        section.RunAsync(() => inner.DownloadAsync(request, (changed, token) => Task.Run(() => next(changed, token), token), cancellation));
}
