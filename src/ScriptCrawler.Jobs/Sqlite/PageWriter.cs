using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.Sqlite;

/// <summary>Commits pages, many to a transaction.</summary>
internal sealed class PageWriter(Database database, JobCookies cookies)
{
    private const string ClaimedRow = "host = ? AND rank = ? AND id = ?";
    private readonly SeenTable seen = new(database);
    private readonly AsideTable aside = new(database);
    private long lastRequest = database["SELECT last_request FROM job"].First(row => row.Number(0));

    /// <returns>The requests that were queued.</returns>
    public List<Arrival> Write(List<PageRecord> pages, DateTimeOffset now) => database.InTransaction(() =>
    {
        var (arrivals, counts, closed) = (new List<Arrival>(), new Counters(), 0);
        foreach (var page in pages)
        {
            QueueUnseen(page, arrivals);
            WriteOrder(page);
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
        foreach (var candidate in page.Candidates)
        {
            var isNew = seen.Add(candidate.Key);
            if (candidate.Request is not { } request)
            {
                continue;
            }
            if (!isNew || (candidate.DeliveryKey is { } key && !seen.Add(key) && !request.IsAlwaysDelivered))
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

    private void WriteOrder(PageRecord page)
    {
        foreach (var links in page.Order)
        {
            database["INSERT INTO links (page, targets) VALUES (?, ?)"].With(links.Page).With(links.Targets).Run();
        }
    }

    private void WriteItems(PageRecord page, JobClaim claim)
    {
        if (page.ReplacesEarlierItems)
        {
            database["DELETE FROM items WHERE owner = ?"].With(claim.Id).Run();
        }
        foreach (var item in page.Items)
        {
            database["INSERT INTO items (owner, page, json) VALUES (?, ?, ?)"].With(page.ItemOwner).With(page.ItemPage).With(item.Utf8).Run();
        }
    }

    /// <summary>A claimed request has stayed in the queue on disk, which is why a kill loses none.</summary>
    private void Settle(PageRecord page, JobClaim claim, DateTimeOffset now)
    {
        if (page.State is RequestState.Claimed or RequestState.Queued)
        {
            var update = database[$"UPDATE queue SET host = ?, rank = ?, request = coalesce(?, request), provisional = ? WHERE {ClaimedRow}"]
                .With(page.Request!.Url.HostKey).With(page.Request.Rank).With(page.Replacement is { } next ? RequestCodec.Encode(next) : null).With(page.Provisional);
            WithRowOf(update, claim).Run();
            return;
        }
        WithRowOf(database[$"DELETE FROM queue WHERE {ClaimedRow}"], claim).Run();
        if (page.State != RequestState.Done)
        {
            aside.Add(page, now.ToUnixTimeMilliseconds() + (long)page.Delay.TotalMilliseconds + 2);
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
