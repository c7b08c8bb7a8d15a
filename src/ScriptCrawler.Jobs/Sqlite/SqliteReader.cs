using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Ordering;
using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.Sqlite;

internal sealed class SqliteReader(JobFolder folder) : IJobReader
{
    private readonly ReadOnlyView view = folder.File.OpenToRead();

    private Database Database => view.Database;

    public static Counters ReadTotals(Database database)
    {
        var totals = new Counters();
        foreach (var row in database["SELECT kind, name, amount FROM counts"].Rows())
        {
            totals.Add(row.Text(0), row.Text(1), row.Number(2));
        }
        return totals;
    }

    public JobStatus ReadStatus() => ErrorTranslator.Run(() => Database.InTransaction(QueryStatus), Translate);

    public IEnumerable<(long? Page, Item Item)> ReadItemsWithPages() => ErrorTranslator.Each(QueryItems(), Translate);

    public IEnumerable<PageLinkList> ReadLinks() => ErrorTranslator.Each(QueryLinks(), Translate);

    public void Dispose() => view.Dispose();

    // A file that changes under a reader with no lock looks damaged.
    private Exception Translate(Exception error) => view.HasChanged ? JobErrors.ChangedWhileRead(folder.Display) : folder.Translate(error);

    private void RequireUnchanged()
    {
        if (view.HasChanged)
        {
            throw JobErrors.ChangedWhileRead(folder.Display);
        }
    }

    private JobStatus QueryStatus()
    {
        var (spider, open) = Database["SELECT spider, open_requests FROM job"].First(row => (row.Text(0), row.Number(1)));
        var script = JobFile.FormatOf(Database) == 1
            ? null
            : Database["SELECT first_script, script FROM job WHERE script IS NOT NULL"].First(row => new ScriptVersions(row.Text(0), row.Text(1)));
        var status = new JobStatus(spider, open, ReadTotals(Database))
        {
            Token = JobFile.FormatOf(Database) == 1 ? null : Database["SELECT token FROM job"].First(row => row.Text(0)),
            Script = script,
            Failed = GroupsIn(RequestState.Failed),
            Parked = GroupsIn(RequestState.Parked),
        };
        RequireUnchanged();
        return status;
    }

    private IEnumerable<(long? Page, Item Item)> QueryItems()
    {
        var hasOrder = JobFile.FormatOf(Database) > 1;
        foreach (var row in Database[hasOrder ? "SELECT page, json FROM items ORDER BY id" : "SELECT NULL, json FROM items ORDER BY id"].Rows())
        {
            yield return (row.IsNull(0) ? null : row.Number(0), StoredItem.Decode(row.Bytes(1)));
        }
        RequireUnchanged();
    }

    private IEnumerable<PageLinkList> QueryLinks()
    {
        foreach (var row in Database["SELECT page, targets FROM links ORDER BY id"].Rows())
        {
            yield return new PageLinkList(row.Number(0), row.Bytes(1));
        }
        RequireUnchanged();
    }

    private List<RequestGroup> GroupsIn(string state) =>
    [
        .. Database["SELECT reason, count(*), min(message) FROM aside WHERE state = ? GROUP BY reason ORDER BY 2 DESC, 1"].With(state).Rows()
            .Select(row => new RequestGroup(row.Text(0), row.Number(1), row.Text(2))),
    ];
}
