namespace ScriptCrawler.Spiders.Routing;

/// <summary>Jobs store these numbers.</summary>
[Flags]
internal enum RequestTraits
{
    None = 0,

    /// <summary>A start request, or a redirect of one.</summary>
    Start = 1,

    /// <summary>Queued even if its fingerprint has been seen.</summary>
    Repeat = 2,

    /// <summary>The page that its redirects lead to is delivered even if it has been before.</summary>
    RepeatRedirects = 4,

    /// <summary>A redirect or a retry: it has had its wait, and goes before others of its priority.</summary>
    Continued = 8,

    /// <summary>On the host of the start request it descends from. A resumed job may not have read that request yet.</summary>
    NamedHost = 16,

    /// <summary>The rules apply to its page.</summary>
    FollowsRules = 32,

    /// <summary>In the middle of a chain of redirects. It goes before its host's other requests, whatever their priority.</summary>
    Redirected = 64,

    /// <summary>One of its redirects was not permanent, so its present URL may be only a step on the way, such as a login.</summary>
    RedirectedTemporarily = 128,

    /// <summary>No other request is claimed until this one has ended.</summary>
    Exclusive = 256,
}
