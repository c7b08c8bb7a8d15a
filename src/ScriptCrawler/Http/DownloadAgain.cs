namespace ScriptCrawler.Http;

/// <summary>Puts a request in the queue in place of this one. While it waits, it holds no download slot.</summary>
public sealed class DownloadAgain(DownloadRequest request, TimeSpan delay = default) : DownloadResult
{
    /// <summary>What is sent next.</summary>
    public DownloadRequest Request { get; } = request;

    /// <summary>How long to wait before that.</summary>
    public TimeSpan Delay { get; } = delay;

    /// <summary>Whether it is a redirect that says no more than that the page has moved for good.</summary>
    internal bool IsPermanent { get; init; }

    /// <summary>Whether it waits for a host that is down.</summary>
    internal bool IsForOutage { get; private init; }

    /// <summary>The same request with all its retries, since it was not to blame for those that it has spent.</summary>
    internal static DownloadAgain AfterOutage(DownloadRequest request, TimeSpan delay)
    {
        var again = request.Copy();
        again.Retries = 0;
        return new DownloadAgain(again, delay > TimeSpan.Zero ? delay : default) { IsForOutage = true };
    }
}
