using ScriptCrawler.Authoring.Selecting;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>How often each class occurs among the children of one slot.</summary>
internal sealed class ClassCounts
{
    private readonly Dictionary<string, (int Records, int OnFirstPage, int Elements, int Latest)> counts = [];
    private readonly int onFirstPage;
    private readonly int onOtherPages;

    /// <param name="children">For each record.</param>
    public ClassCounts(IReadOnlyList<Record> records, List<int[]> children)
    {
        onFirstPage = records.Count(record => record.Tree == records[0].Tree);
        onOtherPages = records.Count - onFirstPage;
        foreach (var (index, record) in records.Index())
        {
            foreach (var name in children[index].SelectMany(record.Layout.Classes))
            {
                var known = counts.GetValueOrDefault(name, (Records: 0, OnFirstPage: 0, Elements: 0, Latest: -1));
                var more = known.Latest == index ? 0 : 1;
                counts[name] = (known.Records + more, known.OnFirstPage + (index < onFirstPage ? more : 0), known.Elements + 1, index);
            }
        }
    }

    /// <summary>The class that most records have, and fewest of its siblings: "price" of "cell price sale".</summary>
    public string? Telling(PageLayout layout, int element) => layout.Classes(element)
        .Where(name => (counts[name].Records > 1 ? !NameQuality.IsState(name) : NameQuality.IsStable(name)) && !BelongsToOnePage(name))
        .OrderByDescending(name => counts[name].Records).ThenBy(name => counts[name].Elements).ThenBy(name => !NameQuality.IsStable(name) || NameQuality.IsStyling(name))
        .FirstOrDefault();

    /// <summary>Whether most records of one page have it, and none of the next, or the other way round.</summary>
    private bool BelongsToOnePage(string name) => onFirstPage > 1 && onOtherPages > 1 && counts[name] is var (all, first, _, _)
        && (first == all ? first > 0.6 * onFirstPage : first == 0 && all > 0.6 * onOtherPages);
}
