using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Running;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Http.Archiving.Replay;
using ScriptCrawler.Items;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Jobs;
using ScriptCrawler.Jobs.History;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.History;

/// <summary>What <c>--history</c> and <c>--changes</c> add to a run.</summary>
internal sealed class HistoryRun : IAsyncDisposable
{
    private readonly DateTimeOffset startedAt = DateTimeOffset.UtcNow;
    private readonly HistoryFile file;
    private readonly StagedRun run;
    private readonly Outputs changes;
    private readonly string spiderName;
    private readonly ILogger log;
    private HistoryUpdate? update;
    private RunFacts? facts;

    // Why the run is not in the history.
    private string? reason;

    private HistoryRun(HistoryFile file, ItemKey key, Outputs changes, Spider spider) =>
        (this.file, run, this.changes, spiderName, log) = (file, new StagedRun(key), changes, spider.Name, spider.Log);

    public IPageSink Pages => run;

    /// <summary>Null if the run was not compared.</summary>
    public ChangeCounts? Counts => update?.Counts;

    /// <summary>Has the items of a run that left them nowhere else.</summary>
    public string? PartialFile { get; private set; }

    public IEnumerable<Finding> Findings => update is null ? [] : HistoryFindings.Of(run, update, facts!.ReachedEnd);

    /// <summary>Checks all that it can before the crawl.</summary>
    public static async Task<HistoryRun> OpenAsync(RunPlan plan, Spider spider, JobRun? job)
    {
        var key = new ItemKey(spider.Declared.Key ?? throw new UsageException(
            "--history needs to know which thing an item is. Name the field that says so at the top of the script, as in: Key(\"url\");"));
        var file = new HistoryFile(plan.History!);
        var changes = job?.Location.FilesFor(StoredItems.Files(plan.Changes)) ?? StoredItems.Files(plan.Changes);
        var outputs = Outputs.CheckNames([.. CrawlOutputs.FilesOf(spider, plan.Outputs), .. changes], spider.Declared.Formats, spider.Log);
        if (outputs.Concat(plan.StatsPath is { } stats ? [RealPath.Of(stats)] : []).Contains(file.FullPath, RealPath.Comparer))
        {
            throw new UsageException($"{file.Name} is named both as the history and as an output. Give each a file of its own.");
        }
        file.Check(spider.Name, key);
        return new HistoryRun(file, key, await Outputs.OpenAsync(changes, spider.Settings.EscapeFormulas, spider.Declared.Formats, spider.Log), spider);
    }

    /// <summary>Writes the changes, and only then enters the run: after a kill between the two, they are reported again and not lost.</summary>
    /// <param name="isOnlyCopy">Whether the items have gone to no file, job or pipe.</param>
    public async Task<CrawlResult> FinishAsync(CrawlResult result, JobRun? job, bool inSiteOrder, bool isOnlyCopy)
    {
        try
        {
            reason = result.Stats.MissedExpectations.Count > 0 ? "the run missed its Expect"
                : result.Failure is not null || result.Stats.NoStartSucceeded ? "the run failed"
                : await EnterAsync(result.Stats, job, inSiteOrder);
        }
        catch (Exception error) when (error is CrawlStoppedException or UsageException)
        {
            (result, reason, update) = (result with { Failure = error }, "the run could not be entered", null);
        }
        if (isOnlyCopy && update is null && run.Counts.Items > 0)
        {
            KeepItems();
        }
        return result;
    }

    public void WriteSummary() => HistoryReport.Write(file.Name, update, reason, changes.Names, facts?.ReachedEnd == true && run.KnowsPages);

    public async ValueTask DisposeAsync()
    {
        run.Dispose();
        await changes.DisposeAsync();
    }

    /// <returns>Why the run was not entered, or null.</returns>
    private async Task<string?> EnterAsync(CrawlStats stats, JobRun? job, bool inSiteOrder)
    {
        if (job is not null)
        {
            using var reader = job.OpenReader();
            run.Add(reader);
        }
        RequireKeys();
        var isJobOpen = job?.Status is { Open: > 0 };
        var why = stats.Reason == CrawlEnding.Interrupted ? "the run was interrupted" : isJobOpen ? "the job has not finished" : null;
        if (run.Counts.Items == 0 && (why is not null || !stats.Succeeded))
        {
            return why ?? "the run failed";
        }
        // A start list that threw, or a page that an archive has only in part, may have left out pages that no link tells of.
        var isIncomplete = isJobOpen || stats.HadErrorOutsidePages || stats.Skipped.ContainsKey(ArchiveLoss.Truncated);
        facts = new RunFacts(startedAt, isIncomplete && stats.Reason == CrawlEnding.Finished ? "incomplete" : stats.Reason, job?.Status?.Progress);
        var compared = file.Compare(spiderName, run, facts, willEnter: why is null);
        if (compared.EnteredAt is { } time)
        {
            return $"this job entered it at {time}. To crawl afresh, {job!.Location.HowToStartAfresh}";
        }
        await changes.WriteAllAsync(changes.Names.Count == 0 ? [] : compared.Changes(inSiteOrder));
        await changes.FinishAsync();
        update = compared;
        if (why is null)
        {
            update.Commit();
        }
        return why;
    }

    /// <summary>With no key at all, the fault is in the script and not in some of the items.</summary>
    private void RequireKeys()
    {
        if (run.Keyless == 0 || run.Keyless < run.Counts.Items)
        {
            return;
        }
        List<string> fields = [.. run.Counts.Fields.Keys];
        var cause = run.Key.Fields.FirstOrDefault(name => !fields.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown
            ? $"Key names the field {unknown}, which no item has.{Spelling.Hint(unknown, fields)} The items have: {string.Join(", ", fields.Take(20))}."
            : $"{string.Join(" or ", run.Key.Fields)} is empty in every item. Check its selector.";
        throw new CrawlStoppedException($"No item has a key: {cause}");
    }

    private void KeepItems()
    {
        try
        {
            PartialFile = DiskErrors.Writing(file.Name, () => Spool.KeepBeside(changes.Targets[0], run.Items, log));
        }
        catch (CrawlStoppedException error)
        {
            log.LogError("This run's items could not be kept. {Message}", error.Message);
        }
    }
}
