using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Threading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Caching;

/// <summary>Makes the real fetches of all the runs, as one visitor would: one at a time, paced, and with the latest cookies.</summary>
internal sealed class SerialFetcher(ScratchFolder scratch)
{
    private readonly Dictionary<CookieKey, StoredCookie> cookies = [];
    private readonly ResizableSemaphore oneAtATime = new(1);
    private readonly Pacer pacer = new();

    /// <summary>Waits for the fetch that is under way, and holds back the next until the result is disposed.</summary>
    public ValueTask<ResizableSemaphore.Held> PauseAsync(CancellationToken cancellation) => oneAtATime.EnterAsync(cancellation);

    /// <param name="keep">Gets the answer before the caller does, also when it is a failure.</param>
    public async Task<DownloadResult> FetchAsync(DownloadRequest request, DownloadStep next, Spider spider, Action<RecordedResult> keep, CancellationToken cancellation)
    {
        using var held = await oneAtATime.EnterAsync(cancellation);
        try
        {
            // The kept pages have set the cookies of their time; the site may have replaced those since.
            spider.Cookies.Merge(cookies.Values);
            spider.Cookies.TakeChanges();
            var result = await pacer.FetchAsync(request, next, spider.Settings, cancellation);
            keep(result is DownloadResponse response ? ResultOf(response) : new RecordedSkip(((DownloadSkipped)result).Reason));
            return result;
        }
        catch (PageException error) when (!cancellation.IsCancellationRequested)
        {
            keep(new RecordedFailure(error.Reason, error.Message, error.IsTransient));
            throw;
        }
        finally
        {
            foreach (var cookie in spider.Cookies.TakeChanges())
            {
                cookies[cookie.Key] = cookie;
            }
        }
    }

    private RecordedResponse ResultOf(DownloadResponse response) => response.BodyFile is { } file
        ? new RecordedResponse(response.Status, new Headers(response.Headers), [], scratch.CopyIn(file))
        : new RecordedResponse(response.Status, new Headers(response.Headers), [.. response.Body]);
}
