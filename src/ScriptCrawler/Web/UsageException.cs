namespace ScriptCrawler.Web;

/// <summary>The crawl cannot be set up as asked. The message names the cause and the way out; the command exits with 2.</summary>
public class UsageException : Exception
{
    internal UsageException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
