namespace ScriptCrawler.Web;

/// <summary>
/// Something that every page needs has failed: an output, the job's store, the browser. The crawl ends, the message is
/// shown with no stack trace, and the command exits with 1.
/// </summary>
public sealed class CrawlStoppedException : Exception
{
    internal CrawlStoppedException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
