namespace ScriptCrawler.Web;

/// <summary>
/// A page that cannot be had or read through no fault of the script: a failed download, a limit passed, a broken feed.
/// That page fails and the crawl goes on.
/// </summary>
public sealed class PageException : Exception
{
    /// <param name="reason">A few words that the summary groups by, such as "timeout". It holds no URL.</param>
    /// <param name="message">The cause in a sentence, and the way out where there is one.</param>
    public PageException(string reason, string message, Exception? cause = null)
        : base(message, cause) => Reason = reason;

    /// <summary>A few words that the summary groups by, such as "timeout".</summary>
    public string Reason { get; }

    /// <summary>Whether another try may succeed, so that the download is retried.</summary>
    public bool IsTransient { get; init; }
}
