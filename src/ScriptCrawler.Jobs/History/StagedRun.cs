using Microsoft.Data.Sqlite;
using ScriptCrawler.Items;
using ScriptCrawler.Items.Fields;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Ordering;
using ScriptCrawler.Sqlite;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.History;

/// <summary>One run's items and links, in a temporary database. The history is not touched until the run has ended.</summary>
internal sealed class StagedRun : IPageSink, IDisposable
{
    private const string Tables = """
        PRAGMA temp_store = FILE; PRAGMA cache_size = -16384; BEGIN;
        CREATE TABLE items (id INTEGER PRIMARY KEY, page INTEGER, has_key INTEGER NOT NULL, json BLOB NOT NULL);
        CREATE TABLE keys (key TEXT NOT NULL, hash INTEGER NOT NULL, page INTEGER, item INTEGER NOT NULL);
        CREATE TABLE links (page INTEGER NOT NULL, targets BLOB NOT NULL);
        """;

    public StagedRun(ItemKey key)
    {
        Key = key;
        Guard(() => Database.RunScript(Tables));
    }

    public ItemKey Key { get; }

    public Database Database { get; } = Database.Temporary();

    public FillCounts Counts { get; } = new([]);

    /// <summary>How many items have no key.</summary>
    public long Keyless { get; private set; }

    public Item? FirstKeyless { get; private set; }

    /// <summary>False if it is not known where some items were found, as in a job that was begun before the script had a Key.</summary>
    public bool KnowsPages { get; private set; } = true;

    public IEnumerable<Item> Items => ErrorTranslator.Each(Database["SELECT json FROM items"].Rows().Select(row => Item.FromUtf8(row.Bytes(0))), Translate);

    public IEnumerable<PageLinkList> Links
    {
        get
        {
            foreach (var row in Database["SELECT page, targets FROM links ORDER BY rowid"].Rows())
            {
                yield return new PageLinkList(row.Number(0), row.Bytes(1));
            }
        }
    }

    public void Add(List<PageLinkList> order, IReadOnlyList<Item> items) => Guard(() =>
    {
        order.ForEach(Add);
        foreach (var item in items)
        {
            Add(order is [.., var last] ? last.Page : null, item);
        }
    });

    /// <summary>Takes all of a job's pages.</summary>
    public void Add(IJobReader job) => Guard(() =>
    {
        foreach (var (page, item) in job.ReadItemsWithPages())
        {
            Add(page, item);
        }
        foreach (var links in job.ReadLinks())
        {
            Add(links);
        }
    });

    /// <summary>Sorts what has been added. Nothing more may be.</summary>
    public void Close() => Guard(() => Database.RunScript("""
        CREATE INDEX keys_in_order ON keys (key, hash, page, item);
        CREATE INDEX links_by_page ON links (page);
        COMMIT
        """));

    public void Dispose() => Database.Dispose();

    private static Exception Translate(Exception error) => error is not SqliteException ? error : new CrawlStoppedException(
        $"Cannot keep the items for the history in the temporary folder: {error.Message} "
        + "Make room there or name another in TMPDIR (TMP on Windows), and run the command again.",
        error);

    private static void Guard(Action step) => ErrorTranslator.Run(step, Translate);

    private void Add(PageLinkList links) => Database["INSERT INTO links VALUES (?, ?)"].With(links.Page).With(links.Targets).Run();

    private void Add(long? page, Item item)
    {
        using var document = item.Parse();
        var key = Key.Of(document.RootElement);
        Counts.Add(document.RootElement);
        KnowsPages &= page is not null;
        Database["INSERT INTO items VALUES (?, ?, ?, ?)"].With(Counts.Items).With(page).With(key is null ? 0 : 1).With(item.Utf8).Run();
        if (key is null)
        {
            Keyless++;
            FirstKeyless ??= item;
            return;
        }
        Database["INSERT INTO keys VALUES (?, ?, ?, ?)"].With(key).With(ItemValues.HashOf(document.RootElement)).With(page).With(Counts.Items).Run();
    }
}
