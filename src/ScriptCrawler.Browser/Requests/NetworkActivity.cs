using System.Diagnostics;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Requests;

/// <summary>What one page has asked for, as far as it tells whether the page is still loading.</summary>
internal sealed class NetworkActivity
{
    // A request that is made more often than this is polling, and is no longer waited for.
    private const int MaxRepeats = 5;
    private readonly Lock gate = new();
    private readonly Dictionary<Fingerprint, int> repeats = [];
    private readonly HashSet<string> announced = [];
    private readonly HashSet<string> arrived = [];
    private readonly Dictionary<string, WebUrl> awaited = [];
    private long lastActive = Stopwatch.GetTimestamp();

    /// <summary>How long no request has been under way.</summary>
    public TimeSpan IdleTime
    {
        get
        {
            lock (gate)
            {
                return awaited.Count > 0 ? TimeSpan.Zero : Stopwatch.GetElapsedTime(lastActive);
            }
        }
    }

    /// <summary>Whether the page has begun a request that has not come through yet, as happens on a busy machine.</summary>
    public bool ExpectsMore
    {
        get
        {
            lock (gate)
            {
                return announced.Count > 0;
            }
        }
    }

    public void Announce(string networkId)
    {
        lock (gate)
        {
            if (!arrived.Contains(networkId))
            {
                announced.Add(networkId);
            }
        }
    }

    public void Arrive(string networkId)
    {
        lock (gate)
        {
            announced.Remove(networkId);
            arrived.Add(networkId);
        }
    }

    public void Begin(PausedRequest request)
    {
        var fingerprint = Fingerprint.Of(request.Url!, request.Method, request.Body);
        lock (gate)
        {
            if ((repeats[fingerprint] = repeats.GetValueOrDefault(fingerprint) + 1) <= MaxRepeats)
            {
                awaited[request.Id] = request.Url!;
            }
        }
    }

    public void End(PausedRequest request)
    {
        lock (gate)
        {
            if (awaited.Remove(request.Id))
            {
                lastActive = Stopwatch.GetTimestamp();
            }
        }
    }

    /// <summary>Starts the wait anew, as after a click: what that asks for is no polling, even if it was asked before.</summary>
    public void Restart()
    {
        lock (gate)
        {
            repeats.Clear();
            lastActive = Stopwatch.GetTimestamp();
        }
    }

    /// <summary>Stops waiting for the requests under way, such as a stream, so that they hold up only one step.</summary>
    /// <returns>One of them, or null.</returns>
    public WebUrl? GiveUp()
    {
        lock (gate)
        {
            var open = awaited.Values.FirstOrDefault();
            awaited.Clear();
            announced.Clear();
            return open;
        }
    }
}
