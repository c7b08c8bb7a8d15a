namespace ScriptCrawler.Http;

/// <summary>What one attempt learned that the engine needs in order to be polite.</summary>
internal sealed class DownloadNotes
{
    /// <summary>Whether a server was asked for anything, robots.txt included.</summary>
    public bool ReachedNetwork { get; set; }

    /// <summary>How long the server took to send its headers.</summary>
    public TimeSpan? Latency { get; set; }

    /// <summary>The Crawl-delay in the origin's robots.txt.</summary>
    public TimeSpan? CrawlDelay { get; set; }

    /// <summary>How long the server asked, by Retry-After, to be left alone.</summary>
    public TimeSpan? PauseHost { get; set; }

    /// <summary>Why the attempt failed, if it did so as every request does while its host is down.</summary>
    public string? HostFault { get; set; }

    /// <summary>Whether the server may have acted on the request that failed.</summary>
    public bool MayHaveActed { get; set; }

    public bool FromCache { get; set; }

    /// <summary>Whether the answer is a kept one, which another try would only repeat.</summary>
    public bool IsReplayed { get; set; }
}
