using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Ordering;
using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.Sqlite;

internal sealed class SqliteReader(JobFolder folder) : IJobReader
{
    private readonly Database database = folder.File.OpenToRead();

    public static Counters ReadTotals(Database database)
    {
        var totals = new Counters();
        foreach (var row in database["SELECT kind, name, amount FROM counts"].Rows())
        {
            totals.Add(row.Text(0), row.Text(1), row.Number(2));
        }
        return totals;
    }

    public JobStatus ReadStatus() => ErrorTranslator.Run(() => database.InTransaction(QueryStatus), folder.Translate);

    public IEnumerable<Item> ReadItems() => ErrorTranslator.Each(QueryItems(), folder.Translate);

    public void Dispose() => database.Dispose();

    private JobStatus QueryStatus()
    {
        var (spider, open) = database["SELECT spider, open_requests FROM job"].First(row => (row.Text(0), row.Number(1)));
        return new JobStatus(spider, open, ReadTotals(database)) { Failed = GroupsIn(RequestState.Failed), Parked = GroupsIn(RequestState.Parked) };
    }

    private IEnumerable<Item> QueryItems()
    {
        var hasOrder = JobFile.FormatOf(database) > 1;
        var items = database[hasOrder ? "SELECT page, json FROM items ORDER BY id" : "SELECT NULL, json FROM items ORDER BY id"].Rows()
            .Select(row => (row.IsNull(0) ? (long?)null : row.Number(0), StoredItem.Decode(row.Bytes(1))));
        foreach (var item in SiteOrder.Sort(items, QueryLinks()))
        {
            yield return item;
        }
    }

    private IEnumerable<PageLinkList> QueryLinks()
    {
        foreach (var row in database["SELECT page, targets FROM links ORDER BY id"].Rows())
        {
            yield return new PageLinkList(row.Number(0), row.Bytes(1));
        }
    }

    private List<RequestGroup> GroupsIn(string state) =>
    [
        .. database["SELECT reason, count(*), min(message) FROM aside WHERE state = ? GROUP BY reason ORDER BY 2 DESC, 1"].With(state).Rows()
            .Select(row => new RequestGroup(row.Text(0), row.Number(1), row.Text(2))),
    ];
}
