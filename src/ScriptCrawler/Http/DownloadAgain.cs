namespace ScriptCrawler.Http;

/// <summary>Puts a request in the queue in place of this one. While it waits, it holds no download slot.</summary>
public sealed class DownloadAgain(DownloadRequest request, TimeSpan delay = default) : DownloadResult
{
    public DownloadRequest Request { get; } = request;

    public TimeSpan Delay { get; } = delay;
}
