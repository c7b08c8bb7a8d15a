namespace ScriptCrawler.Http.Transport;

/// <summary>What earlier requests have shown about one https host and port.</summary>
internal sealed class HttpsOrigin(TimeProvider time)
{
    // Enough that a pool has closed its idle connections before its number comes round again.
    private const int Generations = 64;

    // Less than the 5 s after which the least patient common servers close an idle connection.
    private static readonly TimeSpan SafeIdleTime = TimeSpan.FromSeconds(4);

    private readonly Lock gate = new();
    private long? lastHttp2Response;

    public bool RequiresHttp11 { get; set; }

    public bool NeedsAllCiphers { get; set; }

    /// <summary>Whether the latest response came over HTTP/2.</summary>
    public bool SpeaksHttp2 { get; private set; }

    /// <summary>Which pool holds the origin's connections. .NET cannot retire one connection, so the origin moves to another pool instead.</summary>
    public int Generation { get; private set; }

    public void RecordResponse(Version version)
    {
        lock (gate)
        {
            SpeaksHttp2 = version.Major == 2;
            lastHttp2Response = SpeaksHttp2 ? time.GetTimestamp() : null;
        }
    }

    /// <summary>Stops using the connections of that generation. Requests that are on them can still finish.</summary>
    public void RetireConnections(int generation)
    {
        lock (gate)
        {
            if (generation == Generation)
            {
                (Generation, lastHttp2Response) = ((generation + 1) % Generations, null);
            }
        }
    }

    /// <summary>Whether an HTTP/2 response came a moment ago. A connection idle for longer may be closing or dead, and is retired.</summary>
    public bool EnsureHttp2IsActive()
    {
        lock (gate)
        {
            if (lastHttp2Response is { } last && time.GetElapsedTime(last) > SafeIdleTime)
            {
                RetireConnections(Generation);
            }
            return lastHttp2Response is not null;
        }
    }
}
