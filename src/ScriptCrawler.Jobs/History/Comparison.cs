using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.History;

/// <summary>What a row of the table <c>differences</c> says of an item.</summary>
internal enum Difference
{
    New,
    Changed,

    /// <summary>The same, but on other pages, or found again after it went unchecked.</summary>
    Moved,

    Gone,
    Unchecked,
}

/// <summary>Compares a run with the history that is attached to its database, into the tables <c>differences</c> and <c>new_versions</c>.</summary>
internal sealed class Comparison
{
    private const string Found = """
        SELECT keys.key, keys.hash, keys.page, keys.item, latest.version, latest.hash, latest.pages, latest.last_run
        FROM keys LEFT JOIN history.latest USING (key) ORDER BY keys.key, keys.hash
        """;

    private const string Missing = "SELECT key, version, pages FROM history.latest WHERE NOT EXISTS (SELECT 1 FROM keys WHERE keys.key = latest.key)";

    private readonly StagedRun run;
    private readonly HashSet<long> pagesWithNewItems = [];

    /// <param name="reachedEnd">False if the crawl was stopped. No item is gone then.</param>
    public Comparison(StagedRun run, bool reachedEnd)
    {
        (this.run, IsWhole) = (run, reachedEnd && run.KnowsPages);
        Database.RunScript("CREATE TABLE differences (key TEXT NOT NULL, kind INTEGER NOT NULL, version INTEGER, pages BLOB, item INTEGER, hash INTEGER)");
        Pages = new RunPages(run);
        Unchecked = new UncheckedPages(Database, Pages);
        CompareFound();
        CompareMissing();
        // In this order, the items are read from the disk in one pass.
        Database.RunScript($"""
            CREATE TABLE new_versions (item INTEGER PRIMARY KEY, key TEXT NOT NULL, old_version INTEGER);
            INSERT INTO new_versions SELECT item, key, version FROM differences WHERE kind IN ({Difference.New:D}, {Difference.Changed:D}) ORDER BY item
            """);
    }

    public bool IsWhole { get; }

    public RunPages Pages { get; }

    public UncheckedPages Unchecked { get; }

    public ChangeCounts Counts { get; } = new();

    /// <summary>A key that several items have; if any differ, one of theirs.</summary>
    public string? SharedKey { get; private set; }

    private Database Database => run.Database;

    private void CompareFound()
    {
        var (key, copies, old) = ("", new List<Copy>(), (Latest?)null);
        foreach (var row in Database[Found].Rows())
        {
            if (row.Text(0) is var next && next != key)
            {
                Compare(key, copies, old);
                copies.Clear();
                (key, old) = (next, row.IsNull(4) ? null : new Latest(row.Number(4), row.Number(5), row.Bytes(6), WasUnchecked: !row.IsNull(7)));
            }
            copies.Add(new Copy(row.Number(1), row.IsNull(2) ? null : row.Number(2), row.Number(3)));
        }
        Compare(key, copies, old);
    }

    /// <param name="copies">The items that have the key, by their hash.</param>
    private void Compare(string key, List<Copy> copies, Latest? old)
    {
        if (copies.Count == 0)
        {
            return;
        }
        CountRepeats(key, copies);
        // Which of several comes first in a crawl is chance, and must not look like a change.
        var kept = copies[Math.Max(0, copies.FindIndex(copy => copy.Hash == old?.Hash))];
        var (pages, oldPages) = (copies.Select(copy => copy.Page).OfType<long>().ToList(), PageKeys.Unpack(old?.Pages ?? []));
        pagesWithNewItems.UnionWith(oldPages.Length == 0 ? pages : pages.Except(oldPages));
        var packed = PageKeys.Pack(pages.Concat(oldPages.Where(page => IsWhole ? Unchecked.Contains(page) : !Pages.WasRead(page))));
        var kind = old is null ? Difference.New : old.Hash != kept.Hash ? Difference.Changed : Difference.Moved;
        Counts.Add(kind);
        if (kind != Difference.Moved || old!.WasUnchecked || !packed.AsSpan().SequenceEqual(old.Pages))
        {
            Add(key, kind, old?.Version, packed, kept);
        }
    }

    private void CountRepeats(string key, List<Copy> copies)
    {
        if (copies.Count > 1)
        {
            var differing = copies.DistinctBy(copy => copy.Hash).Count() - 1;
            SharedKey = differing > 0 && Counts.Conflicting == 0 ? key : SharedKey ?? key;
            Counts.Conflicting += differing;
            Counts.Repeated += copies.Count - 1 - differing;
        }
    }

    private void CompareMissing()
    {
        var hasLookedForMoves = !IsWhole;
        foreach (var row in Database[Missing].Rows())
        {
            if (!hasLookedForMoves)
            {
                Unchecked.AddMoves(pagesWithNewItems);
                hasLookedForMoves = true;
            }
            var pages = PageKeys.Unpack(row.Bytes(2));
            var isGone = IsWhole && (pages.Length == 0 ? Unchecked.IsEmpty : !Array.Exists(pages, Unchecked.Contains));
            var kind = isGone ? Difference.Gone : Difference.Unchecked;
            Counts.Add(kind);
            // Should the same page fail next time, nothing else would say that the item may be there.
            Add(row.Text(0), kind, row.Number(1), PageKeys.Pack(pages.Concat(pages.Select(Unchecked.PossibleHomeOf).OfType<long>())), null);
        }
    }

    private void Add(string key, Difference kind, long? version, byte[] pages, Copy? copy) => Database["INSERT INTO differences VALUES (?, ?, ?, ?, ?, ?)"]
        .With(key).With((long)kind).With(version).With(pages).With(copy?.Item).With(copy?.Hash).Run();

    private readonly record struct Copy(long Hash, long? Page, long Item);

    private sealed record Latest(long Version, long Hash, byte[] Pages, bool WasUnchecked);
}
