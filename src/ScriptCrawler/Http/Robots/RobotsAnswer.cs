using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Robots;

/// <summary>What came of asking for a robots.txt: its rules, or the failure that keeps the origin closed.</summary>
internal sealed record RobotsAnswer(RobotsRules? Rules, PageException? Failure = null)
{
    public bool ReachedNetwork { get; init; }

    /// <summary>Whether it stands only for the moment, because the server was not really asked.</summary>
    public bool IsProvisional { get; init; }

    public TimeSpan? RetryAfter { get; init; }
}
