using ScriptCrawler.Hosting.Sampling;

namespace ScriptCrawler.Cli.Dev.Reports;

/// <summary>A field that differs. A null value means that the item has no such field.</summary>
internal sealed record FieldChange(string Page, string Name, FieldValue? Before, FieldValue? After);

/// <summary>How two runs' items differ, whatever their order.</summary>
internal sealed class ItemChanges
{
    private readonly IReadOnlyList<string> ignored;

    /// <param name="ignored">Fields that may differ.</param>
    public ItemChanges(IReadOnlyList<PageItem> before, IReadOnlyList<PageItem> after, IReadOnlyList<string> ignored)
    {
        this.ignored = ignored;
        var (old, fresh) = (before.ToList(), after.ToList());
        DropEqual(old, fresh, item => $"{item.Page} {ContentOf(item)}");
        DropEqual(old, fresh, ContentOf);
        var (oldByPage, freshByPage) = (old.ToLookup(item => item.Page), fresh.ToLookup(item => item.Page));
        foreach (var page in fresh.Concat(old).Select(item => item.Page).Distinct())
        {
            PairUp([.. oldByPage[page]], [.. freshByPage[page]]);
        }
    }

    public List<PageItem> Added { get; } = [];

    public List<PageItem> Removed { get; } = [];

    /// <summary>The fields that differ, for each item that has some.</summary>
    public List<List<FieldChange>> Changed { get; } = [];

    public bool IsEmpty => Added.Count + Removed.Count + Changed.Count == 0;

    public override string ToString() => string.Join(", ", new (int Count, string Word)[] { (Changed.Count, "changed"), (Added.Count, "added"), (Removed.Count, "removed") }
        .Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.Word}"));

    private static void DropEqual(List<PageItem> old, List<PageItem> fresh, Func<PageItem, string> keyOf)
    {
        var waiting = old.GroupBy(keyOf).ToDictionary(equal => equal.Key, equal => new Queue<PageItem>(equal));
        var matched = new HashSet<PageItem>();
        fresh.RemoveAll(item => waiting.TryGetValue(keyOf(item), out var equal) && equal.TryDequeue(out var twin) && matched.Add(twin));
        old.RemoveAll(matched.Contains);
    }

    private static int SharedFields(PageItem one, PageItem other) => one.Fields.Count(field => other.Fields.GetValueOrDefault(field.Key) == field.Value);

    /// <summary>The earlier item that has most in common with this one; of equals, the first.</summary>
    private static (int Index, int Shared) Nearest(List<PageItem> old, PageItem item)
    {
        var best = (Index: -1, Shared: -1);
        for (var index = 0; index < old.Count && best.Shared < item.Fields.Count - 1; index++)
        {
            var shared = SharedFields(item, old[index]);
            best = shared > best.Shared ? (index, shared) : best;
        }
        return best;
    }

    private bool Counts(string field) => !ignored.Any(name => field == name || field.StartsWith(name + ".", StringComparison.Ordinal));

    private string ContentOf(PageItem item) => string.Concat(item.Fields
        .Where(field => Counts(field.Key))
        .OrderBy(field => field.Key, StringComparer.Ordinal)
        .Select(field => $"{field.Key}\0{field.Value.IsString}{field.Value.Text.Length}\0{field.Value.Text}"));

    private void PairUp(List<PageItem> old, List<PageItem> fresh)
    {
        var strangers = new List<PageItem>();
        foreach (var item in fresh)
        {
            if (Nearest(old, item) is { Shared: > 0, Index: var index })
            {
                Compare(old[index], item);
                old.RemoveAt(index);
            }
            else
            {
                strangers.Add(item);
            }
        }
        // As many as before, with nothing in common: every field has changed.
        if (strangers.Count == old.Count)
        {
            old.Zip(strangers).ToList().ForEach(pair => Compare(pair.First, pair.Second));
            return;
        }
        Added.AddRange(strangers);
        Removed.AddRange(old);
    }

    private void Compare(PageItem before, PageItem after) => Changed.Add(
    [
        .. after.Fields.Keys.Union(before.Fields.Keys).Where(Counts)
            .Select(name => new FieldChange(after.Page, name, before.Fields.GetValueOrDefault(name), after.Fields.GetValueOrDefault(name)))
            .Where(change => change.Before != change.After),
    ]);
}
