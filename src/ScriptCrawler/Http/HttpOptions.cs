using ScriptCrawler.Http.Archiving;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http;

/// <summary>The settings that downloading needs.</summary>
internal sealed record HttpOptions
{
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    public int Retries { get; init; } = 3;

    public int MaxRedirects { get; init; } = 20;

    public long MaxBodySize { get; init; } = 64 * 1024 * 1024;

    public bool ObeyRobots { get; init; } = true;

    public string UserAgent { get; init; } = ProductInfo.UserAgent;

    public Headers Headers { get; init; } = new();

    public bool Cookies { get; init; } = true;

    /// <summary>A proxy's URL. Null takes the environment's, and "none" uses none.</summary>
    public string? Proxy { get; init; }

    public bool VerifyTls { get; init; } = true;

    public bool Http2 { get; init; } = true;

    /// <summary>Whether any host may be private, not only those that the script or command line names.</summary>
    public bool AllowPrivateAddresses { get; init; }

    public string? Cache { get; init; }

    public bool Offline { get; init; }

    public string? Mirror { get; init; }

    /// <summary>Gets every exchange.</summary>
    public Archive? Archive { get; init; }

    public TimeSpan Delay { get; init; }

    /// <summary>The engine keeps to this for pages; the browser, for what those pages request.</summary>
    public int HostConcurrency { get; init; } = 2;

    public string? BrowserPath { get; init; }

    public bool RenderMedia { get; init; }
}
