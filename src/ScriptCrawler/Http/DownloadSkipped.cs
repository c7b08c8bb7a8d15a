namespace ScriptCrawler.Http;

/// <summary>The page is left out on purpose. The summary counts such pages by their reason.</summary>
public sealed class DownloadSkipped(string reason) : DownloadResult
{
    /// <summary>A few words that the summary groups by.</summary>
    public string Reason { get; } = reason;
}
