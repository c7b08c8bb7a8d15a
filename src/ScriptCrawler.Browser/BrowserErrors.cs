using PuppeteerSharp;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser;

internal static class BrowserErrors
{
    /// <summary>Whether a command failed because the browser, or what the command was about, is gone or does not answer.</summary>
    public static bool IsBrowserFailure(Exception error) => error is PuppeteerException or ProcessException or IOException or ObjectDisposedException or TimeoutException;

    public static PageException Crashed(Exception? cause = null) =>
        new("browser crashed", "The browser, or this page's tab, crashed. If it happens on every try, the page may need more memory than there is.", cause) { IsTransient = true };
}
