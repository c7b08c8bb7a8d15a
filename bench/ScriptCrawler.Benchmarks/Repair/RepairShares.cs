using ScriptCrawler.Hosting.Repairing;
using ScriptCrawler.Hosting.Sampling;

namespace ScriptCrawler.Benchmarks.Repair;

/// <summary>
/// Redesigns each saved list page in the folder REPAIR_PAGES, and repairs two spiders for it. The right items are those that the old
/// spider gives from the same content in the old design. With REPAIR_VERBOSE set, it shows each case that did not end well.
/// </summary>
internal static class RepairShares
{
    private static readonly string[] Contents = ["same", "some new", "all new"];
    private static readonly string[] Redesigns = ["none", "renamed", "wrapper", "reordered", "cards", "combined", "removed"];

    private enum Outcome
    {
        /// <summary>The spider still worked, and was left alone.</summary>
        Intact,
        FalseAlarm,
        Mended,

        /// <summary>Some of it is still broken, and the report says so.</summary>
        Reported,
        Unnoticed,
        Wrong,
    }

    public static async Task RunAsync()
    {
        var pages = Environment.GetEnvironmentVariable("REPAIR_PAGES") ?? Repository.PathOf("spiders/sites/pottery.example");
        var outcomes = new List<(string Redesign, string Content, Outcome Outcome)>();
        foreach (var file in Directory.GetFiles(pages, "*.html").Order(StringComparer.Ordinal))
        {
            using var spider = new RepairCase();
            if (await spider.OpenAsync(file))
            {
                var copied = CopiedPaths.SpiderFor(new ListPage(spider.Html, spider.RecordCss, 0).Records, spider.FieldSelectors);
                outcomes.AddRange(await spider.RecordAsync(spider.Script)
                    ? await TryAllAsync(spider, $"{Path.GetFileName(file)}, css")
                    : []);
                outcomes.AddRange(await spider.RecordAsync(copied) ? await TryAllAsync(spider, $"{Path.GetFileName(file)}, xpath") : []);
            }
        }
        Console.WriteLine($"  {"redesign",-11}{"content",-10}{string.Concat(Enum.GetNames<Outcome>().Select(name => $"{name,11}"))}");
        foreach (var row in outcomes.GroupBy(one => (one.Redesign, one.Content)).OrderBy(row => Array.IndexOf(Redesigns, row.Key.Redesign)))
        {
            var counts = Enum.GetValues<Outcome>().Select(outcome => $"{row.Count(one => one.Outcome == outcome),11}");
            Console.WriteLine($"  {row.Key.Redesign,-11}{row.Key.Content,-10}{string.Concat(counts)}");
        }
    }

    private static async Task<List<(string, string, Outcome)>> TryAllAsync(RepairCase spider, string name)
    {
        var outcomes = new List<(string, string, Outcome)>();
        foreach (var (redesign, content) in Redesigns.SelectMany(redesign => Contents.Select(content => (redesign, content))))
        {
            if (await TryAsync(spider, redesign, content, $"{name}, {redesign}, {content}") is { } outcome)
            {
                outcomes.Add((redesign, content, outcome));
            }
        }
        return outcomes;
    }

    /// <returns>Null if the page cannot be redesigned in that way.</returns>
    private static async Task<Outcome?> TryAsync(RepairCase spider, string redesign, string content, string name)
    {
        var page = new ListPage(spider.Html, spider.RecordCss, seed: name.Sum(letter => letter));
        if (content != "same")
        {
            page.ChangeContent(all: content == "all new");
        }
        var oldDesign = page.Html;
        if (page.Records.Count == 0 || !Redesign(page, redesign, spider.FieldSelectors))
        {
            return null;
        }
        var repair = await spider.RepairAsync(page.Html);
        var outcome = Judge(repair, await spider.ItemsAsync(oldDesign), out var fields);
        var isExpected = outcome is Outcome.Intact or Outcome.Mended || (redesign == "removed" && outcome == Outcome.Reported);
        if (!isExpected && Environment.GetEnvironmentVariable("REPAIR_VERBOSE") is not null)
        {
            Console.WriteLine($"{name}: {outcome} {string.Join(' ', fields)} {repair.Doubt} {string.Join(' ', repair.Remarks)}");
            repair.Selectors.ToList()
                .ForEach(selector => Console.WriteLine($"    {selector.Health} {selector.Text} → {selector.NewText}: {selector.Note}"));
        }
        return outcome;
    }

    private static bool Redesign(ListPage page, string redesign, List<string> fields)
    {
        Action[] changes = redesign switch
        {
            "renamed" => [page.RenameClasses],
            "wrapper" => [page.AddWrappers],
            "reordered" => [page.ReorderFields],
            "combined" => [page.ReorderFields, page.AddWrappers, page.RenameClasses],
            "removed" when fields.LastOrDefault(css => char.IsLetter(css[0])) is { } css => [() => page.Remove(css), page.RenameClasses],
            _ => [],
        };
        Array.ForEach(changes, change => change());
        return changes.Length > 0 || redesign == "none" || (redesign == "cards" && page.TurnTableIntoCards());
    }

    /// <param name="wrong">The fields that are not right afterwards.</param>
    private static Outcome Judge(RepairResult repair, List<PageItem> right, out List<string> wrong)
    {
        var isEdited = repair is { Edits.Count: > 0, Doubt: null };
        var (before, after) = (repair.Before.Seen.Items, (isEdited ? repair.After : repair.Before).Seen.Items);
        List<string> WrongIn(List<PageItem> items) =>
            [.. right[0].Fields.Keys.Where(name => !ValuesOf(items, name).SequenceEqual(ValuesOf(right, name)))];
        var editedLines = repair.Texts[0].Split('\n').Except(repair.Files[0].Text.Split('\n')).Select(line => line.Trim()).ToList();
        bool IsEdited(string name) => editedLines.Exists(line => line.StartsWith($"{name} =", StringComparison.Ordinal)
            || line.StartsWith($"[\"{name}\"]", StringComparison.Ordinal));
        wrong = WrongIn(after);
        var hasWrongRecords = after.Count != right.Count
            && editedLines.Exists(line => line.StartsWith("foreach", StringComparison.Ordinal));
        return isEdited && (hasWrongRecords || (after.Count == right.Count && wrong.Exists(IsEdited))) ? Outcome.Wrong
            : wrong.Count > 0 ? repair.IsComplete ? Outcome.Unnoticed : Outcome.Reported
            : WrongIn(before).Count == 0 ? repair is { IsComplete: true, Edits.Count: 0 } ? Outcome.Intact : Outcome.FalseAlarm
            : repair.IsComplete ? Outcome.Mended : Outcome.Reported;
    }

    /// <summary>A redesign may change the spaces in a text, and the order of its parts.</summary>
    private static IEnumerable<string> ValuesOf(List<PageItem> items, string name) => items.Select(item =>
        item.Fields.GetValueOrDefault(name) is { IsEmpty: false } value
            ? string.Concat(value.Text.Where(letter => !char.IsWhiteSpace(letter)).Order())
            : "");
}
