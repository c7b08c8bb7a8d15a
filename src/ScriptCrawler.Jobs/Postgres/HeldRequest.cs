using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>A request that a worker has leased, as it was stored then, with what it takes to lease it again after a crash of the server.</summary>
internal sealed record HeldRequest(long Id, byte[] Encoded, byte[]? Provisional)
{
    /// <summary>The page whose delivery it has reserved.</summary>
    public QueuedRequest? Reserved { get; set; }

    /// <summary>The number of the call that leased it, or that made its reservation.</summary>
    public long LastCall { get; set; }

    public bool NeedsRestoring { get; set; }
}
