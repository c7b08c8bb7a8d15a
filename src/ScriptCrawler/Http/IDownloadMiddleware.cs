namespace ScriptCrawler.Http;

/// <summary>The rest of the download chain.</summary>
public delegate Task<DownloadResult> DownloadStep(DownloadRequest request, CancellationToken cancellation);

/// <summary>A step that every download passes through, once for each redirect hop and each retry.</summary>
public interface IDownloadMiddleware
{
    /// <summary>
    /// Changes the request, calls <paramref name="next"/> and looks at the result, or answers by itself. To fail the
    /// page, throw a <see cref="Web.PageException"/>; a transient one is retried.
    /// </summary>
    Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation);
}
