using System.Runtime.InteropServices;
using ScriptCrawler.Ordering;
using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.History;

/// <summary>The pages that a run has linked to, and how far it has read each. Their links go into the table <c>run_pages</c>.</summary>
internal sealed class RunPages
{
    private readonly Dictionary<long, Traits> pages = [];
    private readonly Database database;

    public RunPages(StagedRun run)
    {
        database = run.Database;
        database.RunScript("CREATE TABLE run_pages (id INTEGER PRIMARY KEY, items INTEGER NOT NULL, links BLOB NOT NULL)");
        ReadLinks();
        foreach (var row in database["SELECT page, sum(has_key) FROM items WHERE page IS NOT NULL GROUP BY page"].Rows())
        {
            var (page, keyed) = (row.Number(0), row.Number(1));
            database["UPDATE run_pages SET items = ? WHERE id = ?"].With(keyed).With(page).Run();
            // Its items may be the old ones, of which the key can no longer be read.
            TraitsOf(page) |= keyed == 0 ? Traits.Unfinished : 0;
        }
    }

    [Flags]
    private enum Traits : byte
    {
        Fetched = 1,
        Unfinished = 2,
        LinksLeftOut = 4,
        NotFound = 8,
    }

    /// <summary>The pages that failed, were refused, or were still queued.</summary>
    public IEnumerable<long> Unread => pages.Keys.Where(page => !WasRead(page));

    /// <summary>The pages of which a limit has left out some links.</summary>
    public IEnumerable<long> CutShort => pages.Where(page => page.Value.HasFlag(Traits.LinksLeftOut)).Select(page => page.Key);

    public bool IsLinked(long page) => pages.ContainsKey(page);

    /// <summary>Whether all of the page's items are known.</summary>
    public bool WasRead(long page) => (pages.GetValueOrDefault(page) & ~Traits.LinksLeftOut) == Traits.Fetched;

    /// <summary>Whether all of its links are known too.</summary>
    public bool WasReadWhole(long page) => pages.GetValueOrDefault(page) == Traits.Fetched;

    public bool IsNotFound(long page) => pages.GetValueOrDefault(page).HasFlag(Traits.NotFound);

    private ref Traits TraitsOf(long page) => ref CollectionsMarshal.GetValueRefOrAddDefault(pages, page, out _);

    /// <summary>A feed, or a page that a job has tried again, has several lists.</summary>
    private void ReadLinks()
    {
        var (last, targets) = ((long?)null, new List<long>());
        foreach (var row in database["SELECT page, targets FROM links ORDER BY page, rowid"].Rows())
        {
            var list = new PageLinkList(row.Number(0), row.Bytes(1));
            if (list.Page != last)
            {
                Store(last, targets);
                last = list.Page;
            }
            Read(list, targets);
        }
        Store(last, targets);
    }

    private void Read(PageLinkList list, List<long> targets)
    {
        var traits = (pages.GetValueOrDefault(list.Page) & Traits.LinksLeftOut) | Traits.Fetched;
        for (var place = 0; place < list.Count; place++)
        {
            var target = list[place].Page;
            var mark = (PageMark)target switch
            {
                PageMark.Unfinished => Traits.Unfinished,
                PageMark.LinksLeftOut => Traits.LinksLeftOut,
                PageMark.NotFound => Traits.NotFound,
                _ => default,
            };
            traits |= mark;
            if (mark == default)
            {
                targets.Add(target);
                pages.TryAdd(target, default);
            }
        }
        pages[list.Page] = traits;
    }

    private void Store(long? page, List<long> targets)
    {
        if (page is not null)
        {
            database["INSERT INTO run_pages VALUES (?, 0, ?)"].With(page).With(PageKeys.Pack(targets)).Run();
        }
        targets.Clear();
    }
}
