using System.Buffers.Binary;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Sqlite;

/// <summary>Commits pages, many to a transaction.</summary>
internal sealed class PageWriter(Database database, JobCookies cookies)
{
    private const string ClaimedRow = "host = ? AND rank = ? AND id = ?";
    private readonly AsideTable aside = new(database);
    private long lastRequest = database["SELECT last_request FROM job"].First(row => row.Number(0));

    /// <returns>The requests that were queued.</returns>
    public List<Arrival> Write(List<PageRecord> pages, DateTimeOffset now) => database.InTransaction(() =>
    {
        var (arrivals, counts, closed) = (new List<Arrival>(), new Counters(), 0);
        foreach (var page in pages)
        {
            QueueUnseen(page, arrivals);
            if (page.Claim is { } claim)
            {
                WriteItems(page, claim);
                Settle(page, claim, now);
                counts.Add(page.Counts);
                counts.AddDuplicates(page.Duplicates);
                closed += page.State is RequestState.Done or RequestState.Failed or RequestState.Parked ? 1 : 0;
            }
            page.IsAccepted = true;
        }
        WriteCounts(counts);
        WriteCookies();
        database["UPDATE job SET last_request = ?, open_requests = open_requests + ?"].With(lastRequest).With(arrivals.Count - closed).Run();
        return arrivals;
    });

    private void WriteCookies()
    {
        foreach (var cookie in cookies.TakeChanges())
        {
            database["INSERT INTO cookies VALUES (?, ?) ON CONFLICT DO UPDATE SET cookie = excluded.cookie"].With(cookie.Key).With(cookie.Data).Run();
        }
    }

    private static Statement WithRowOf(Statement statement, JobClaim claim) => statement.With(claim.Permit.Host).With(claim.Request.Rank).With(claim.Id);

    private void QueueUnseen(PageRecord page, List<Arrival> arrivals)
    {
        foreach (var (key, request) in page.Candidates)
        {
            var isNew = AddToSeen(key);
            if (request is null)
            {
                continue;
            }
            if (!isNew)
            {
                page.Duplicates++;
                continue;
            }
            var arrival = new Arrival(request.Url.HostKey, request.Rank);
            database["INSERT INTO queue VALUES (?, ?, ?, ?, NULL)"]
                .With(arrival.Host).With(arrival.Rank).With(++lastRequest).With(RequestCodec.Encode(request)).Run();
            arrivals.Add(arrival);
        }
    }

    private bool AddToSeen(Fingerprint key)
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, new UInt128(key.High, key.Low));
        return database["INSERT OR IGNORE INTO seen VALUES (?)"].With(bytes).Run() > 0;
    }

    private void WriteItems(PageRecord page, JobClaim claim)
    {
        if (page.ReplacesEarlierItems)
        {
            database["DELETE FROM items WHERE owner = ?"].With(claim.Id).Run();
        }
        foreach (var item in page.Items)
        {
            database["INSERT INTO items (owner, json) VALUES (?, ?)"].With(page.ItemOwner).With(item.Utf8).Run();
        }
    }

    /// <summary>A claimed request has stayed in the queue on disk, which is why a kill loses none.</summary>
    private void Settle(PageRecord page, JobClaim claim, DateTimeOffset now)
    {
        if (page.State is RequestState.Claimed or RequestState.Queued)
        {
            WithRowOf(database[$"UPDATE queue SET provisional = ? WHERE {ClaimedRow}"].With(page.Provisional), claim).Run();
            return;
        }
        WithRowOf(database[$"DELETE FROM queue WHERE {ClaimedRow}"], claim).Run();
        if (page.State != RequestState.Done)
        {
            aside.Add(page, now.ToUnixTimeMilliseconds() + (page.Delay > TimeSpan.Zero ? (long)page.Delay.TotalMilliseconds + 2 : 0));
        }
    }

    private void WriteCounts(Counters counts)
    {
        foreach (var (key, count) in counts.All)
        {
            database["INSERT INTO counts VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET amount = amount + excluded.amount"]
                .With(key.Group).With(key.Name).With(count).Run();
        }
    }
}
