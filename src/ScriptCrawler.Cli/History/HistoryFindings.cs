using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Items.Fields;
using ScriptCrawler.Jobs.History;

namespace ScriptCrawler.Cli.History;

/// <summary>What looks wrong about a run's keys, and about its numbers beside those of the last good run.</summary>
internal static class HistoryFindings
{
    private const int LongestShown = 120;

    // A field that only one or two items had comes and goes with them.
    private const int FewestFilled = 3;

    public static IEnumerable<Finding> Of(StagedRun run, HistoryUpdate update, bool reachedEnd) =>
        [.. Keys(run, update), .. update.LastGood is { } last ? Drops(run.Counts, last, reachedEnd) : []];

    private static IEnumerable<Finding> Keys(StagedRun run, HistoryUpdate update)
    {
        var (counts, fields) = (update.Counts, string.Join(", ", run.Key.Fields));
        if (counts.Keyless > 0)
        {
            yield return new Finding(
                FindingKind.MissingKey,
                fields,
                $"{Wording.Count(counts.Keyless, "item")} with no key ({fields}), left out of the history",
                $"Such as:\n  {Wording.Shortened(run.FirstKeyless!.ToString(), LongestShown)}");
        }
        if (update.SharedKey is { } key)
        {
            var advice = counts.Conflicting == 0
                ? "Their values are the same too, so nothing is lost."
                : $"{counts.Conflicting:N0} with other values, which the history leaves out. Add a field to Key that tells them apart.";
            yield return new Finding(
                FindingKind.DuplicateKey,
                fields,
                $"duplicate key: {Wording.Count(counts.Conflicting + counts.Repeated, "item")} with the same key ({fields}) as another, such as {Wording.Shortened(key, LongestShown)}",
                advice);
        }
    }

    private static IEnumerable<Finding> Drops(FillCounts now, GoodRun last, bool reachedEnd)
    {
        var lastRun = $"the last good run ({last.Time.Split('T')[0]})";
        if (reachedEnd && last.Items > 0 && now.Items * 2 <= last.Items)
        {
            yield return new Finding(FindingKind.FewerItems, null, $"the count of items has halved or worse: {now.Items:N0}, against {last.Items:N0} in {lastRun}");
        }
        foreach (var (field, before) in now.Items == 0 ? [] : last.Fields.Where(field => now.HasAllFields || now.Fields.ContainsKey(field.Key)))
        {
            var (filled, oldRate) = (now.Fields.GetValueOrDefault(field), (double)before / last.Items);
            // A run that was cut short may have too few items to have met a rare field.
            var isTelling = before > 0 && (oldRate >= 0.5 || oldRate * now.Items >= FewestFilled);
            if (isTelling && (Int128)filled * 2 * last.Items <= (Int128)before * now.Items)
            {
                var rate = (double)filled / now.Items;
                yield return new Finding(
                    FindingKind.EmptierField,
                    field,
                    $"the fill rate of {field} has halved or worse: {filled:N0} of {Wording.Count(now.Items, "item")} ({rate * 100:0}%), against {oldRate * 100:0}% in {lastRun}")
                {
                    FillRate = Math.Round(rate, 3),
                };
            }
        }
    }
}
