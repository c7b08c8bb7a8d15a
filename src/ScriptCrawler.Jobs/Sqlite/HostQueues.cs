using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.Sqlite;

/// <summary>
/// The heads of the hosts' queues on disk, read a little ahead. A claim is noted only here. The caller holds the lock.
/// </summary>
internal sealed class HostQueues(Database database, HostSchedule schedule)
{
    // The bytes that are read ahead, for all hosts together and for one.
    private const int SharedAllowance = 8 << 20;
    private const int LargestAllowance = 8 << 10;
    private readonly Dictionary<string, Host> hosts = new(StringComparer.Ordinal);

    /// <summary>Finds each host's best rank with one seek, however long its queue is.</summary>
    public void Load()
    {
        var next = database["SELECT host, rank FROM queue WHERE host > ? ORDER BY host, rank DESC LIMIT 1"];
        for (var last = ""; next.With(last).First(row => (Arrival?)new Arrival(row.Text(0), row.Number(1))) is { } found; last = found.Host)
        {
            Note(found);
        }
    }

    public void Note(Arrival arrival)
    {
        var host = hosts.TryGetValue(arrival.Host, out var known) ? known : hosts[arrival.Host] = new Host();
        if (host.Ahead.Count > 0 && arrival.Rank > host.Ahead[0].Rank)
        {
            // It belongs among the rows that were read ahead, so those are read again.
            host.UnreadRank = host.Ahead[^1].Rank;
            host.Ahead.Clear();
        }
        host.UnreadRank = Math.Max(host.UnreadRank ?? long.MinValue, arrival.Rank);
        schedule.Offer(arrival.Host, host.TopRank);
    }

    public JobClaim? TryClaim(long lowestRank)
    {
        while (schedule.TryNext(lowestRank) is { } permit)
        {
            if (Take(permit.Host, lowestRank) is { } row)
            {
                return JobClaim.Of(row.Id, RequestCodec.Decode(row.Request), row.Provisional, permit);
            }
            // The row was read and claimed between its commit and the newCookies of it.
            schedule.Release(permit, default);
        }
        return null;
    }

    /// <param name="queuedAgain">The request, if it is in the queue on disk again, perhaps for another host.</param>
    public void Release(JobClaim claim, QueuedRequest? queuedAgain)
    {
        var host = hosts[claim.Permit.Host];
        host.Claimed.Remove(claim.Id);
        if (queuedAgain is not null)
        {
            Note(new Arrival(queuedAgain.Url.HostKey, queuedAgain.Rank));
        }
        ForgetIfIdle(claim.Permit.Host, host);
    }

    private Row? Take(string key, long lowestRank)
    {
        var host = hosts[key];
        ReadAheadIfEmpty(key, host);
        Row? row = null;
        if (host.Ahead.Count > 0 && host.Ahead[^1].Rank >= lowestRank)
        {
            row = host.Ahead[^1];
            host.Ahead.RemoveAt(host.Ahead.Count - 1);
            host.Claimed.Add(row.Id);
        }
        schedule.Offer(key, host.TopRank);
        ForgetIfIdle(key, host);
        return row;
    }

    private void ReadAheadIfEmpty(string key, Host host)
    {
        if (host.Ahead.Count > 0)
        {
            return;
        }
        host.UnreadRank = null;
        var allowance = Math.Clamp(SharedAllowance / hosts.Count, 1, LargestAllowance);
        foreach (var row in database["SELECT id, rank, request, provisional FROM queue WHERE host = ? ORDER BY rank DESC, id"].With(key).Rows())
        {
            if (host.Claimed.Contains(row.Number(0)))
            {
                continue;
            }
            if (allowance <= 0)
            {
                host.UnreadRank = row.Number(1);
                break;
            }
            host.Ahead.Add(new Row(row.Number(0), row.Number(1), row.Bytes(2), row.IsNull(3) ? null : row.Bytes(3)));
            allowance -= host.Ahead[^1].Request.Length;
        }
        host.Ahead.Reverse();
    }

    private void ForgetIfIdle(string key, Host host)
    {
        if (host.TopRank is null && host.Claimed.Count == 0)
        {
            hosts.Remove(key);
        }
    }

    private sealed record Row(long Id, long Rank, byte[] Request, byte[]? Provisional);

    private sealed class Host
    {
        /// <summary>The best rows that are not claimed, with the very best last.</summary>
        public List<Row> Ahead { get; } = [];

        public HashSet<long> Claimed { get; } = [];

        /// <summary>The best rank of the rows that have not been read; null if there are none.</summary>
        public long? UnreadRank { get; set; }

        public long? TopRank => Ahead.Count > 0 ? Ahead[^1].Rank : UnreadRank;
    }
}
