using ScriptCrawler.Http;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Browser;

/// <summary>Lets a spider render pages.</summary>
public static class BrowserExtensions
{
    /// <summary>
    /// Makes <c>Render</c> work, with the Chromium, Chrome or Edge that is installed. The browser starts at the first request that
    /// asks for it, and ends with the crawl.
    /// </summary>
    /// <param name="spider">A spider whose crawl has not begun.</param>
    public static void UseBrowser(this Spider spider)
    {
        ArgumentNullException.ThrowIfNull(spider);
        spider.AddService<Func<Downloader, ITransport>>(downloader => new BrowserTransport(downloader));
    }
}
