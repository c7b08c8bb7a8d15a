namespace ScriptCrawler.Http.Transport;

/// <summary>How a server is reached. Requests share connections only if their routes are equal.</summary>
internal readonly record struct Route(Proxy? Proxy, bool IsHttps, bool VerifiesTls)
{
    /// <summary>A connection opened while any address was allowed must not serve once that has changed.</summary>
    public bool AllowsAnyAddress { get; init; }

    /// <summary>Whether the server's name is one that .NET cannot match to a certificate.</summary>
    public bool HasUnusualName { get; init; }

    public bool OffersAllCiphers { get; init; }

    /// <summary>See <see cref="HttpsOrigin.Generation"/>.</summary>
    public int Generation { get; init; }
}
