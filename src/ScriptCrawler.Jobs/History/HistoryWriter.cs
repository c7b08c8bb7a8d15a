using System.Globalization;
using ScriptCrawler.Crawling;
using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.History;

/// <summary>What the history keeps of a run, besides its items.</summary>
/// <param name="Ending">Why the crawl ended, as in its summary.</param>
/// <param name="Job">Stands for the job, as far as it had got.</param>
internal sealed record RunFacts(DateTimeOffset Time, string Ending, string? Job = null)
{
    public bool ReachedEnd => Ending == CrawlEnding.Finished;
}

/// <summary>Enters a compared run into the attached history. It writes only the rows that differ.</summary>
internal sealed class HistoryWriter(StagedRun run, Comparison comparison)
{
    private Database Database => run.Database;

    public void Write(RunFacts facts)
    {
        var previous = Database["SELECT coalesce(max(id), 0) FROM history.runs"].First(row => row.Number(0));
        WriteRun(previous + 1, facts);
        WriteItems(previous, previous + 1);
        WritePages();
    }

    private void WriteRun(long id, RunFacts facts)
    {
        var (counts, time) = (comparison.Counts, facts.Time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture));
        Database["INSERT INTO history.runs (id, time, ending, items, new, changed, gone, unchecked, job) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"]
            .With(id).With(time).With(facts.Ending).With(run.Counts.Items)
            .With(counts.New).With(counts.Changed).With(counts.Gone).With(counts.Unchecked).With(facts.Job).Run();
        foreach (var (name, filled) in run.Counts.Fields)
        {
            Database["INSERT INTO history.fields (run, name, filled) VALUES (?, ?, ?)"].With(id).With(name).With(filled).Run();
        }
    }

    /// <summary>An item that every run finds has no last run until it changes, so that an unchanged run need not touch it.</summary>
    private void WriteItems(long previous, long id)
    {
        const int New = (int)Difference.New, Changed = (int)Difference.Changed, Gone = (int)Difference.Gone, Unchecked = (int)Difference.Unchecked;
        var lastVersion = Database["SELECT coalesce(max(id), 0) FROM history.versions"].First(row => row.Number(0));
        Database.RunScript(FormattableString.Invariant($"""
            CREATE TABLE ended (version INTEGER PRIMARY KEY, last_run INTEGER NOT NULL, gone_run INTEGER);
            INSERT INTO ended SELECT latest.version, coalesce(last_run, {previous}), iif(kind = {Gone}, {id}, NULL)
            FROM differences CROSS JOIN history.latest USING (key) WHERE kind IN ({Changed}, {Gone}) ORDER BY 1;

            UPDATE history.versions SET (last_run, gone_run) = (SELECT last_run, gone_run FROM ended WHERE version = id)
            WHERE id IN (SELECT version FROM ended);

            DELETE FROM history.latest WHERE key IN (SELECT key FROM differences WHERE kind = {Gone});

            UPDATE history.latest SET pages = differences.pages, last_run = iif(kind = {Unchecked}, coalesce(last_run, {previous}), NULL)
            FROM differences WHERE differences.key = latest.key AND kind NOT IN ({New}, {Changed});

            INSERT INTO history.versions (id, key, item, first_run)
            SELECT {lastVersion} + item, key, CAST(json AS TEXT), {id} FROM new_versions CROSS JOIN items ON id = item ORDER BY item;

            INSERT OR REPLACE INTO history.latest (key, version, hash, pages)
            SELECT key, {lastVersion} + item, hash, pages FROM differences WHERE kind IN ({New}, {Changed});
            """));
    }

    /// <summary>Where this run has not seen everything, the old links stay: a later run needs them to tell what a failure hides.</summary>
    private void WritePages()
    {
        var (pages, isWhole) = (comparison.Pages, comparison.IsWhole);
        Database.RunScript("CREATE TABLE page_changes (id INTEGER PRIMARY KEY, items INTEGER, links BLOB)");
        const string Differing = """
            SELECT id, now.items, now.links, old.items, old.links FROM run_pages AS now LEFT JOIN history.pages AS old USING (id)
            WHERE old.links IS NOT now.links OR old.items IS NOT now.items
            """;
        foreach (var row in Database[Differing].Rows())
        {
            var (page, items, links) = (row.Number(0), row.Number(1), row.Bytes(2));
            if (!isWhole || !pages.WasReadWhole(page))
            {
                (items, links) = (Math.Max(items, row.Number(3)), PageKeys.Pack([.. PageKeys.Unpack(links), .. PageKeys.Unpack(row.Bytes(4))]));
            }
            Database["INSERT INTO page_changes VALUES (?, ?, ?)"].With(page).With(items).With(links).Run();
        }
        foreach (var page in isWhole ? Database["SELECT id FROM history.pages"].Rows().Select(row => row.Number(0)) : [])
        {
            if (!pages.IsLinked(page) && !comparison.Unchecked.Contains(page))
            {
                Database["INSERT INTO page_changes VALUES (?, NULL, NULL)"].With(page).Run();
            }
        }
        Database.RunScript("""
            DELETE FROM history.pages WHERE id IN (SELECT id FROM page_changes WHERE links IS NULL);
            INSERT OR REPLACE INTO history.pages (id, items, links) SELECT id, items, links FROM page_changes WHERE links IS NOT NULL;
            """);
        // A link that is always broken is then no news to the next run.
        foreach (var page in isWhole ? pages.Unread : [])
        {
            Database["INSERT OR IGNORE INTO history.pages (id, items, links) VALUES (?, 0, x'')"].With(page).Run();
        }
    }
}
