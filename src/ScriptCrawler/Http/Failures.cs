namespace ScriptCrawler.Http;

/// <summary>The reasons for a failed download that another part of the chain acts on.</summary>
internal static class Failures
{
    public const string PrivateAddress = "private address";
    public const string NotCached = "not in the cache";
    public const string NotArchived = "not in the archive";
    public const string UnknownHost = "unknown host";
    public const string NoConnection = "no connection";
    public const string Tls = "TLS";
    public const string Proxy = "proxy";
    public const string RobotsUnavailable = "robots.txt unavailable";

    /// <summary>Whether the server cannot have seen the request.</summary>
    public static bool CameBeforeSending(string reason) => reason is UnknownHost or NoConnection or Tls or Proxy or RobotsUnavailable;
}
