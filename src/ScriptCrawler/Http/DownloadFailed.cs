namespace ScriptCrawler.Http;

/// <summary>What the download chain threw, as a result. Middleware never sees one.</summary>
internal sealed class DownloadFailed(Exception error) : DownloadResult
{
    public Exception Error => error;
}
