using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Robots;

/// <summary>What one robots.txt says to one crawler.</summary>
internal sealed class RobotsRules
{
    private readonly List<RobotsPattern> patterns;

    public RobotsRules(List<RobotsPattern> patterns, TimeSpan? crawlDelay)
    {
        // The first match then decides: the longest, and Allow where two are as long.
        patterns.Sort((one, other) => one.Length == other.Length ? other.Allows.CompareTo(one.Allows) : other.Length - one.Length);
        (this.patterns, CrawlDelay) = (patterns, crawlDelay);
    }

    public static RobotsRules None { get; } = new([], null);

    public TimeSpan? CrawlDelay { get; }

    public bool Allows(WebUrl url)
    {
        if (patterns.Count == 0 || url.PathSpan is "/robots.txt")
        {
            return true;
        }
        var target = RobotsPattern.Normalize(url.PathAndQuery);
        return patterns.Find(pattern => pattern.Matches(target))?.Allows ?? true;
    }
}
