using ScriptCrawler.Web;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>Where a spider may go.</summary>
internal static class CrawlScope
{
    /// <summary>Why a link or a followed request may not be queued, or null.</summary>
    public static string? RefusalOf(Spider spider, WebUrl url, int depth) =>
        !IsAllowedDomain(spider, url) ? SkipReason.Offsite
        : depth > spider.Settings.MaxDepth ? SkipReason.TooDeep
        : url.Href.Length > WebUrl.MaxLength ? SkipReason.TooLong
        : null;

    /// <summary>The same for a link that a rule takes, which nobody has chosen and which may lead into a trap.</summary>
    public static string? RefusalOfLink(Spider spider, WebUrl url, int depth) =>
        RefusalOf(spider, url, depth) ?? (spider.Settings.MaxPathRepeats is { } most && PathRepeats.Exceed(url.PathSpan, most) ? SkipReason.RepeatingPath : null);

    /// <summary>A start request is exempt from AllowDomains, and so is its redirect on the same host, as from http to https.</summary>
    public static bool AllowsRedirect(Spider spider, QueuedRequest hop, WebUrl to) => IsAllowedDomain(spider, to) || to.HostKey == hop.Url.HostKey;

    private static bool IsAllowedDomain(Spider spider, WebUrl url) => spider.Declared.Domains.IsEmpty || spider.Declared.Domains.Contains(url);
}
