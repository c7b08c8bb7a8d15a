using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Storage;

/// <summary>
/// Fingerprints that the store is known to hold, in 16 MB. Most of a page's links stop here; one that has been
/// pushed out only costs a look at the store. Thread-safe.
/// </summary>
internal sealed class SeenCache
{
    private const int Buckets = 1 << 18;
    private const int BucketSize = 4;
    private readonly Fingerprint[] entries = new Fingerprint[Buckets * BucketSize];
    private readonly Lock gate = new();

    public bool Contains(Fingerprint fingerprint)
    {
        lock (gate)
        {
            // An empty entry reads as the fingerprint zero.
            return fingerprint != default && BucketOf(fingerprint).Contains(fingerprint);
        }
    }

    public void Add(Fingerprint fingerprint)
    {
        lock (gate)
        {
            var bucket = BucketOf(fingerprint);
            if (!bucket.Contains(fingerprint))
            {
                bucket[..^1].CopyTo(bucket[1..]);
                bucket[0] = fingerprint;
            }
        }
    }

    private Span<Fingerprint> BucketOf(Fingerprint fingerprint) => entries.AsSpan((int)(fingerprint.Low % Buckets) * BucketSize, BucketSize);
}
