using Microsoft.Data.Sqlite;
using ScriptCrawler.Items;
using ScriptCrawler.Sqlite;
using ScriptCrawler.Web;

namespace ScriptCrawler.Ordering;

/// <summary>
/// Holds items on disk, and gives them back in the site's order: a page's own, then those of each page that it links to.
/// The order is worked out at the end from all the links, so it does not depend on which page answered first.
/// </summary>
internal sealed class SiteOrder : IDisposable
{
    // The table "sequence" is a linked list of the pages that have been given their place.
    private const string Tables = """
        PRAGMA temp_store = FILE; PRAGMA journal_mode = OFF; PRAGMA cache_size = -16384; BEGIN;
        CREATE TABLE items (page INTEGER NOT NULL, json BLOB NOT NULL);
        CREATE TABLE links (page INTEGER NOT NULL, targets BLOB NOT NULL);
        CREATE TABLE sequence (page INTEGER PRIMARY KEY, next INTEGER, is_written INTEGER NOT NULL);
        CREATE TABLE sorted (item INTEGER NOT NULL);
        """;

    private readonly Database database = Database.Temporary();

    // Most links of a page are on many others, and are known here to have a place.
    private readonly long[] placed = new long[1 << 16];
    private CrawlStoppedException? failure;

    public SiteOrder() => Guard(database => database.RunScript(Tables));

    /// <summary>Puts a job's items in order. Those with no page were found without KeepOrder, and come first.</summary>
    public static IEnumerable<Item> Sort(IEnumerable<(long? Page, Item Item)> items, IEnumerable<PageLinkList> links)
    {
        SiteOrder? order = null;
        try
        {
            foreach (var (page, item) in items)
            {
                if (page is null)
                {
                    yield return item;
                    continue;
                }
                (order ??= new SiteOrder()).Guard(database => Insert(database, page.Value, item));
            }
            foreach (var list in order is null ? [] : links)
            {
                order!.Add([list], []);
            }
            foreach (var item in order?.Arrange() ?? [])
            {
                yield return item;
            }
        }
        finally
        {
            order?.Dispose();
        }
    }

    /// <param name="items">They belong to the page of the last list; with no list, they come first.</param>
    public void Add(List<PageLinkList> order, IReadOnlyList<Item> items) => Guard(database =>
    {
        order.ForEach(links => database["INSERT INTO links VALUES (?, ?)"].With(links.Page).With(links.Targets).Run());
        foreach (var item in items)
        {
            Insert(database, order is [.., var last] ? last.Page : PageLinkList.Root, item);
        }
    });

    /// <summary>Works out the order, once all has been added. The result may be read any number of times.</summary>
    public IEnumerable<Item> Arrange()
    {
        Guard(database =>
        {
            database.RunScript("CREATE INDEX items_by_page ON items (page); CREATE INDEX links_by_page ON links (page)");
            // No link leads to a page that was queued before KeepOrder was turned on, so it starts a list of its own.
            var pages = database["SELECT page FROM links ORDER BY rowid"].Rows().Select(row => row.Number(0));
            foreach (var first in pages.Prepend(PageLinkList.Root).Where(TryAdd))
            {
                for (long? next = first; next is { } page; next = PlaceLinksOf(page))
                {
                    database["INSERT INTO sorted SELECT rowid FROM items WHERE page = ? ORDER BY rowid"].With(page).Run();
                }
            }
        });
        return Read();
    }

    public void Dispose() => database.Dispose();

    private static void Insert(Database database, long page, Item item) => database["INSERT INTO items VALUES (?, ?)"].With(page).With(item.Utf8).Run();

    private IEnumerable<Item> Read()
    {
        // Each reader has a statement of its own, since one may begin before another has ended.
        using var query = database.Prepare("SELECT json FROM sorted CROSS JOIN items ON items.rowid = sorted.item ORDER BY sorted.rowid");
        using var rows = query.Rows().GetEnumerator();
        for (var hasMore = true; hasMore;)
        {
            Guard(_ => hasMore = rows.MoveNext());
            if (hasMore)
            {
                yield return Item.FromUtf8(rows.Current.Bytes(0));
            }
        }
    }

    /// <summary>There is no journal, so the first failure is final.</summary>
    private void Guard(Action<Database> step)
    {
        try
        {
            step(failure is null ? database : throw failure);
        }
        catch (SqliteException error)
        {
            throw failure = new CrawlStoppedException(
                $"Cannot sort the items for KeepOrder in the temporary folder: {error.Message} Make room there or name another in TMPDIR (TMP on Windows), and run the command again.", error);
        }
    }

    /// <summary>Puts the pages that this one is the first to link to right after it.</summary>
    /// <returns>The page that is next now.</returns>
    private long? PlaceLinksOf(long page)
    {
        var (last, previous) = (page, page);
        database["UPDATE sequence SET is_written = 1 WHERE page = ?"].With(page).Run();
        foreach (var row in database["SELECT targets FROM links WHERE page = ? ORDER BY rowid"].With(page).Rows())
        {
            var links = new PageLinkList(page, row.Bytes(0));
            for (var place = 0; place < links.Count; place++)
            {
                var (target, continuesSeries) = links[place];
                if (TryAdd(target))
                {
                    // A pager shows a few numbers at a time. Page 6, first linked from page 3, belongs after page 5.
                    var after = continuesSeries && previous != last && IsWaiting(previous) ? previous : last;
                    database["UPDATE sequence SET next = (SELECT next FROM sequence WHERE page = ?1) WHERE page = ?2"].With(after).With(target).Run();
                    database["UPDATE sequence SET next = ?2 WHERE page = ?1"].With(after).With(target).Run();
                    last = after == last ? target : last;
                }
                previous = target;
            }
        }
        return database["SELECT next FROM sequence WHERE page = ? AND next IS NOT NULL"].With(page).First(row => (long?)row.Number(0));
    }

    /// <summary>False if the page has its place already.</summary>
    private bool TryAdd(long page)
    {
        ref var recent = ref placed[(page >> 1) & (placed.Length - 1)];
        var isKnown = recent == (page | 1);
        recent = page | 1;
        return !isKnown && database["INSERT OR IGNORE INTO sequence VALUES (?, NULL, 0)"].With(page).Run() > 0;
    }

    private bool IsWaiting(long page) => database["SELECT is_written FROM sequence WHERE page = ?"].With(page).First(row => row.Number(0)) == 0;
}
