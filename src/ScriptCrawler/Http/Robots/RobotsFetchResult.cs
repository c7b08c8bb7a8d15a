using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Robots;

/// <summary>The rules of a robots.txt, or the failure that blocks all requests to its origin.</summary>
internal sealed record RobotsFetchResult(RobotsRules? Rules, PageException? Failure = null)
{
    public bool ReachedNetwork { get; init; }

    /// <summary>Whether the result is temporary, because no request reached the server.</summary>
    public bool IsProvisional { get; init; }

    public TimeSpan? RetryAfter { get; init; }
}
