using ScriptCrawler.Authoring.Repairing;
using ScriptCrawler.Crawling;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>Holds a run on today's pages against the recording by its pages and items, which shows faults that no selector has.</summary>
/// <param name="recordedPages">Those of a replay.</param>
/// <param name="replayed">The items of that replay.</param>
internal sealed class RepairChecks(RecordedRun recording, IReadOnlyList<ReadPage> recordedPages, FieldValues replayed)
{
    private readonly FieldValues recorded = new(recording.Items);

    /// <summary>The recorded fields that the script no longer gives from the recorded pages, because it has been edited.</summary>
    public List<string> Edited => field ??= [.. Fields.Where(name => recorded.Differs(name, replayed) && !replayed.IsToday(name))];

    /// <summary>Less those that may differ, and those that the script no longer has.</summary>
    private IEnumerable<string> Fields => recorded.Names.Where(name => (replayed.Having(name) > 0 || replayed.Items < recorded.Items)
        && !recording.Ignored.Any(ignored => name == ignored || name.StartsWith(ignored + ".", StringComparison.Ordinal)));

    /// <summary>Why the run with the edits does not prove them, or null.</summary>
    public string? DoubtAbout(FreshRun before, FreshRun after)
    {
        var (old, mended) = (new FieldValues(before.Sample.Items), new FieldValues(after.Sample.Items));
        static int Errors(FreshRun run) => run.Sample.Failures.Count(failure => failure.Reason == ProblemLog.ScriptError);
        return mended.Items == 0 && recorded.Items > 0 ? "with them the spider still gives no items"
            : Errors(after) > 0 && (mended.Items < old.Items || Errors(after) > Errors(before)) ? "with them the script throws"
            : Fields.FirstOrDefault(name => recorded.Shared(name, mended) < 0.5 * (recorded.Shared(name, old) - 2)) is { } worse
                ? $"with them the field {worse} has fewer of its recorded values"
                : null;
    }

    public IEnumerable<Remark> On(FreshRun run, IEnumerable<OtherPage> others) =>
        [.. OnPages(run, others), .. OnLinks(run), .. OnFields(run)];

    private static bool MeansGone(string refusal) =>
        refusal.StartsWith("HTTP 404", StringComparison.Ordinal) || refusal.StartsWith("HTTP 410", StringComparison.Ordinal);

    private IEnumerable<Remark> OnPages(FreshRun run, IEnumerable<OtherPage> others)
    {
        var read = run.Seen.Pages.Select(page => page.Name).ToHashSet();

        // Some pages go in the ordinary course of things, but not most of those that the script itself names.
        var starts = recordedPages.Where(page => page.IsStart).Select(page => page.Name).ToHashSet();
        var lostStarts = run.Revisits.Refusals.Keys.Union(others.Select(page => page.Request)).Where(starts.Contains).ToHashSet();
        bool IsHarmless(OtherPage page) => page.IsGone && (!lostStarts.Contains(page.Request) || lostStarts.Count * 2 < starts.Count);
        var missing = recordedPages.Select(page => page.Name).Distinct().Where(name => !read.Contains(name)).Select(name =>
            run.Revisits.Refusals.TryGetValue(name, out var refusal)
                ? new OtherPage(name, refusal, MeansGone(refusal))
                : new OtherPage(name, "the crawl no longer asks for it, or is redirected away from it", IsGone: true));
        return missing.Concat(others).GroupBy(page => page.Reason).Select(alike => new Remark(
            "unchecked",
            $"{alike.First().Request}{(alike.Count() > 1 ? $" and {Wording.Count(alike.Count() - 1, "more page")}" : "")}: {alike.Key}",
            alike.All(IsHarmless)));
    }

    /// <summary>A list may have become shorter, but then its later pages have no items.</summary>
    private IEnumerable<Remark> OnLinks(FreshRun run)
    {
        var reached = run.Seen.Pages.Where(page => !page.IsRevisit && !page.IsStart).Select(page => page.Reader).ToHashSet();
        var fruitful = run.Seen.Pages.Where(page => page is { IsRevisit: true, Items: > 0 }).Select(page => page.Name).ToHashSet();
        return recordedPages.Where(page => !page.IsStart && !reached.Contains(page.Reader) && fruitful.Contains(page.Name))
            .GroupBy(page => page.Reader)
            .Select(pages => new Remark(
                "links", $"No link leads any longer to the pages for {pages.Key}, which still have items, such as {pages.First().Name}"));
    }

    private IEnumerable<Remark> OnFields(FreshRun run)
    {
        var fresh = new FieldValues(run.Sample.Items);
        if (fresh.Items == 0 && recorded.Items > 0)
        {
            yield return new Remark("items", $"The recording has {Wording.Count(recorded.Items, "item")}, and today's pages give none.");
            yield break;
        }
        var lost = Fields.Where(name =>
            recorded.Filled(name) / (double)recorded.Having(name) is > 0.5 and var share && fresh.Filled(name) == 0
            && (fresh.Having(name) == 0 || Math.Pow(1 - share, fresh.Having(name)) <= 0.05)).ToList();
        if (lost.Count > 0)
        {
            yield return new Remark("field", $"Filled in the recording, and always empty now: {string.Join(", ", lost)}");
        }
        foreach (var name in Fields.Where(name => recorded.Filled(name) > 2 && recorded.Shared(name, fresh) * 5 < recorded.Filled(name)))
        {
            if (fresh.Names.FirstOrDefault(other =>
                (recorded.Shared(name, fresh, other) - recorded.Shared(name, recorded, other)) > 0.7 * recorded.Filled(name)) is { } other)
            {
                yield return new Remark("field", $"The recorded values of {name} are now in {other}.");
            }
        }
        if (Edited.Except(lost).Where(name => recorded.Differs(name, fresh)).ToList() is [_, ..] unsure)
        {
            yield return new Remark(
                "unchecked", $"The script has been edited since it was recorded, so these cannot be checked: {string.Join(", ", unsure)}");
        }
    }
}
