using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Frontier;

/// <summary>The fingerprints that have been queued, and the delivery keys that are reserved. Jobs keep the same in a table.</summary>
internal sealed class SeenSet
{
    private readonly HashSet<Fingerprint> keys = [];

    /// <summary>Whether the request is to be queued. It counts as seen from now on.</summary>
    public bool Admit(QueuedRequest request) =>
        (keys.Add(request.Fingerprint) || request.IgnoresSeen)
        && (!request.ReservesWhenQueued || keys.Add(request.DeliveryKey) || request.IsAlwaysDelivered);

    /// <inheritdoc cref="IFrontier.TryReserveAsync"/>
    public bool TryReserve(QueuedRequest destination, bool onlyAsks) => onlyAsks ? !keys.Contains(destination.DeliveryKey) : keys.Add(destination.DeliveryKey);
}
