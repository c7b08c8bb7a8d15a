using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.History;

/// <summary>
/// The pages whose old items this run cannot call gone: those that it could not read, those that only such pages led to,
/// and those from which an item may have moved to such a page.
/// </summary>
internal sealed class UncheckedPages
{
    private readonly Database database;
    private readonly RunPages run;

    // Each with the unread page that its items may have moved to, if that is the reason.
    private readonly Dictionary<long, long?> pages = [];

    // The unread pages that may have taken over items: a list's page, or one that the history does not know.
    private readonly List<long> possibleHomes = [];

    public UncheckedPages(Database database, RunPages run)
    {
        (this.database, this.run) = (database, run);
        foreach (var page in run.Unread)
        {
            var old = Old(page);
            if (old is var (items, links) ? items > 1 || !Array.TrueForAll(links, run.IsLinked) : !run.IsNotFound(page))
            {
                possibleHomes.Add(page);
            }
            pages[page] = null;
            AddBehind(old?.Links, null);
        }
        foreach (var page in run.CutShort)
        {
            AddBehind(Old(page)?.Links, null);
        }
    }

    public bool IsEmpty => pages.Count == 0;

    public bool Contains(long page) => pages.ContainsKey(page);

    /// <summary>The unread page that a page's old items may have moved to.</summary>
    public long? PossibleHomeOf(long page) => pages.GetValueOrDefault(page);

    /// <summary>
    /// New entries push a list's old ones onto its next page. So a page that has gained something, and leads to an unread
    /// page directly or through others that have, may have passed its own items on.
    /// </summary>
    /// <param name="withNewItems">The pages that have an item which they did not have before.</param>
    public void AddMoves(HashSet<long> withNewItems)
    {
        if (possibleHomes.Count == 0)
        {
            return;
        }
        ListLinksOfGrownPages(withNewItems);
        var waiting = new Queue<(long Page, long Home)>(possibleHomes.Select(page => (page, page)));
        while (waiting.TryDequeue(out var next))
        {
            foreach (var source in database["SELECT source FROM grown WHERE target = ?"].With(next.Page).Rows().Select(row => row.Number(0)))
            {
                if (pages.TryAdd(source, next.Home))
                {
                    AddBehind(Old(source)?.Links, next.Home);
                    waiting.Enqueue((source, next.Home));
                }
            }
        }
    }

    private void ListLinksOfGrownPages(HashSet<long> withNewItems)
    {
        database.RunScript("CREATE TABLE grown (target INTEGER NOT NULL, source INTEGER NOT NULL)");
        foreach (var row in database["SELECT now.id, now.links, old.links FROM run_pages AS now LEFT JOIN history.pages AS old USING (id)"].Rows())
        {
            var (page, links) = (row.Number(0), PageKeys.Unpack(row.Bytes(1)));
            if (withNewItems.Contains(page) || links.Except(PageKeys.Unpack(row.Bytes(2))).Any())
            {
                Array.ForEach(links, target => database["INSERT INTO grown VALUES (?, ?)"].With(target).With(page).Run());
            }
        }
        database.RunScript("CREATE INDEX grown_by_target ON grown (target)");
    }

    /// <summary>Adds the pages that these old links led to, as far as the run has not come to them in another way.</summary>
    private void AddBehind(long[]? links, long? home)
    {
        var waiting = new Stack<long>(links ?? []);
        while (waiting.TryPop(out var page))
        {
            if (!run.IsLinked(page) && pages.TryAdd(page, home))
            {
                Array.ForEach(Old(page)?.Links ?? [], waiting.Push);
            }
        }
    }

    private (long Items, long[] Links)? Old(long page) => database["SELECT items, links FROM history.pages WHERE id = ?"].With(page)
        .First(row => ((long, long[])?)(row.Number(0), PageKeys.Unpack(row.Bytes(1))));
}
