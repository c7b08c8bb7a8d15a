using System.Buffers.Binary;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Sqlite;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Sqlite;

/// <summary>
/// The fingerprints that have been queued, and the delivery keys that are reserved. A key that a request reserves when its
/// page arrives has that request as its owner, so that the request may arrive again after a kill.
/// </summary>
internal sealed class SeenTable(Database database)
{
    /// <summary>False if the key is there already.</summary>
    public bool Add(Fingerprint key, long? owner = null) => With(database["INSERT OR IGNORE INTO seen VALUES (?, ?)"], key).With(owner).Run() > 0;

    /// <inheritdoc cref="Crawling.Frontier.IFrontier.TryReserveAsync"/>
    public bool TryReserve(long request, QueuedRequest destination, bool onlyAsks)
    {
        // Format 1 had no delivery keys. Its fingerprints have the owner 0, and stand for any callback.
        var holders = database["SELECT 1 FROM seen WHERE (fingerprint = ? AND owner = 0) OR (fingerprint = ? AND owner IS NOT ?)"];
        var isFree = !With(With(holders, destination.Fingerprint), destination.DeliveryKey).With(request).Rows().Any();
        if (isFree && !onlyAsks)
        {
            Add(destination.DeliveryKey, request);
        }
        return isFree;
    }

    private static Statement With(Statement statement, Fingerprint key)
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, new UInt128(key.High, key.Low));
        return statement.With(bytes);
    }
}
