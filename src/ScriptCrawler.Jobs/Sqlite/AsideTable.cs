using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.Sqlite;

/// <summary>Some requests of one tier that have entered a host's queue: their best rank, and how many they are.</summary>
internal readonly record struct Arrival(string Host, long Rank, long Count = 1);

/// <summary>The requests that are out of the queue: delayed, parked or failed. Times are in Unix milliseconds.</summary>
internal sealed class AsideTable(Database database)
{
    /// <summary>SQL for the tier of a row's rank, as in <see cref="Spiders.Routing.QueuedRequest.TierOf"/>.</summary>
    public const string Tier = "(rank + (1 << 35)) >> 36";

    /// <summary>When the first delayed request is due.</summary>
    public long NextDue => database[$"SELECT due FROM aside WHERE state = '{RequestState.Delayed}' ORDER BY due LIMIT 1"]
        .First(row => (long?)row.Number(0)) ?? long.MaxValue;

    public void Add(PageRecord page, long due)
    {
        var request = page.Request!;
        database["INSERT INTO aside VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"]
            .With(page.Claim!.Id).With(page.State).With(due).With(page.Reason).With(page.Message)
            .With(request.Url.HostKey).With(request.Rank).With(RequestCodec.Encode(request)).With(page.Provisional).Run();
    }

    public List<Arrival> QueueDue(long now) => database.InTransaction(() => Requeue(RequestState.Delayed, now));

    public List<Arrival> Unpark() => database.InTransaction(() => Reopen(RequestState.Parked));

    public long Retry() => database.InTransaction(() =>
    {
        foreach (var group in Attempt.FailureGroups)
        {
            database["DELETE FROM counts WHERE kind = ?"].With(group).Run();
        }
        return Reopen(RequestState.Failed).Sum(arrival => arrival.Count);
    });

    private List<Arrival> Reopen(string state)
    {
        var arrivals = Requeue(state, long.MaxValue);
        database["UPDATE job SET open_requests = open_requests + ?1 WHERE ?1 > 0"].With(arrivals.Sum(arrival => arrival.Count)).Run();
        return arrivals;
    }

    private List<Arrival> Requeue(string state, long dueBy)
    {
        const string Chosen = "FROM aside WHERE state = ? AND due <= ?";
        var hosts = database[$"SELECT host, max(rank), count(*) {Chosen} GROUP BY host, {Tier}"].With(state).With(dueBy);
        List<Arrival> arrivals = [.. hosts.Rows().Select(row => new Arrival(row.Text(0), row.Number(1), row.Number(2)))];
        database[$"INSERT INTO queue SELECT host, rank, id, request, provisional {Chosen}"].With(state).With(dueBy).Run();
        database[$"DELETE {Chosen}"].With(state).With(dueBy).Run();
        return arrivals;
    }
}
