using ScriptCrawler.Browser;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Hosting;

internal static class HostedCrawl
{
    public const string NothingToStartFrom = "The spider has nothing to start from. Add Start(\"https://…\"), Sitemap(…), XmlFeed(…) or CsvFeed(…).";

    /// <summary>What a sample, or a visit to a single page, plugs into the engine.</summary>
    public static CrawlOptions Options(IFrontier frontier) => new()
    {
        Frontier = frontier,
        DescribeError = ScriptErrors.Describe,

        // The browser's assemblies load when this is first called.
        Renderer = downloader => new BrowserTransport(downloader),
    };
}
