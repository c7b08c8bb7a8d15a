namespace ScriptCrawler.Http;

/// <summary>A <see cref="DownloadResponse"/>, a <see cref="DownloadAgain"/> or a <see cref="DownloadSkipped"/>.</summary>
public abstract class DownloadResult
{
    private protected DownloadResult()
    {
    }
}
