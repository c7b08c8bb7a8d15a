using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>Renders a page without its <c>WaitFor</c> once that has failed, since it may be one of the selectors to mend.</summary>
/// <param name="failed">The selectors that have been waited for in vain, in this run or an earlier one.</param>
internal sealed class WaitWaiver(IDownloadMiddleware inner, HashSet<string> failed) : IDownloadMiddleware
{
    public async Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        if (request.WaitFor is not { } css)
        {
            return await inner.DownloadAsync(request, next, cancellation);
        }
        if (!failed.Contains(css))
        {
            try
            {
                return await inner.DownloadAsync(request, next, cancellation);
            }
            catch (PageException error) when (error.Message.Contains(css, StringComparison.Ordinal))
            {
                failed.Add(css);
            }
        }
        var plain = request.Copy();
        plain.WaitFor = null;
        return await inner.DownloadAsync(plain, next, cancellation);
    }
}
