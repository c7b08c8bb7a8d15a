using ScriptCrawler.Crawling;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Sqlite;

namespace ScriptCrawler.Jobs.History;

/// <summary>The numbers of the last run that crawled to its end.</summary>
/// <param name="Fields">How many of its items filled each field.</param>
internal sealed record GoodRun(string Time, long Items, IReadOnlyDictionary<string, long> Fields);

/// <summary>A run that has been compared with the history, in a transaction that is still open. Disposing the run undoes it.</summary>
internal sealed class HistoryUpdate
{
    private readonly StagedRun run;
    private readonly RunFacts facts;
    private readonly Func<Exception, Exception> translate;
    private readonly Comparison comparison;

    public HistoryUpdate(StagedRun run, RunFacts facts, Func<Exception, Exception> translate)
    {
        (this.run, this.facts, this.translate) = (run, facts, translate);
        EnteredAt = Database["SELECT time FROM history.runs WHERE job = ?"].With(facts.Job).First(row => row.Text(0));
        IsFirst = Database["SELECT count(*) FROM history.runs"].First(row => row.Number(0)) == 0;
        LastGood = Database["SELECT id, time, items FROM history.runs WHERE ending = ? ORDER BY id DESC LIMIT 1"].With(CrawlEnding.Finished)
            .First(row => new GoodRun(row.Text(1), row.Number(2), FieldsOf(row.Number(0))));
        comparison = new Comparison(run, facts.ReachedEnd);
        Counts.Keyless = run.Keyless;
    }

    /// <summary>When the same job, with no page more or less, entered the history before.</summary>
    public string? EnteredAt { get; }

    public bool IsFirst { get; }

    public GoodRun? LastGood { get; }

    public ChangeCounts Counts => comparison.Counts;

    /// <inheritdoc cref="Comparison.SharedKey"/>
    public string? SharedKey => comparison.SharedKey;

    private Database Database => run.Database;

    /// <inheritdoc cref="ChangedItems.Of"/>
    public IEnumerable<Item> Changes(bool inSiteOrder) => ErrorTranslator.Each(ChangedItems.Of(run, inSiteOrder), translate);

    /// <summary>Enters the run, in one transaction.</summary>
    public void Commit() => ErrorTranslator.Run(
        () =>
        {
            new HistoryWriter(run, comparison).Write(facts);
            Database.RunScript("COMMIT");
            Counts.Recorded = true;
        },
        translate);

    private Dictionary<string, long> FieldsOf(long id) =>
        Database["SELECT name, filled FROM history.fields WHERE run = ?"].With(id).Rows().ToDictionary(row => row.Text(0), row => row.Number(1));
}
