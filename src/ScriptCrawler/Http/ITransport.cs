namespace ScriptCrawler.Http;

/// <summary>The end of the download chain: the network, a mirror or a browser. A failure is a <see cref="Web.PageException"/>.</summary>
internal interface ITransport : IAsyncDisposable
{
    Task<DownloadResponse> SendAsync(DownloadRequest request, CancellationToken cancellation);
}
