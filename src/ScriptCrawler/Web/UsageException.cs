namespace ScriptCrawler.Web;

/// <summary>The crawl cannot be set up as asked. The message names the cause and the way out; the command exits with 2.</summary>
internal class UsageException(string message, Exception? cause = null) : Exception(message, cause);
