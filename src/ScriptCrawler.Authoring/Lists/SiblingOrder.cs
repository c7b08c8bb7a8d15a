using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Places siblings that nothing but their order tells apart. Where a record lacks one, the looks of the others' values say which.</summary>
internal static class SiblingOrder
{
    private const int MostSiblings = 6;

    private enum Look
    {
        Words,
        Link,
        Number,
        Price,
        Time,
        LongText,
    }

    /// <param name="siblings">For each record, its elements that have one key.</param>
    /// <returns>Their positions in a record that has them all; null if all records have as many, or all the values look the same.</returns>
    public static List<int[]>? Of(IReadOnlyList<Record> records, List<int[]> siblings)
    {
        var most = siblings.Max(elements => elements.Length);
        if (most is < 2 or > MostSiblings || siblings.TrueForAll(elements => elements.Length == 0 || elements.Length == most))
        {
            return null;
        }
        var looks = records.Zip(siblings, (record, elements) => Array.ConvertAll(elements, element => LookOf(record.Layout, element))).ToList();
        var whole = Enumerable.Range(0, most)
            .Select(position => looks.Where(each => each.Length == most).CountBy(each => each[position]).MaxBy(look => look.Value).Key).ToArray();
        return whole.Any(look => look is Look.Number or Look.Price or Look.Time) && whole.Distinct().Count() > 1 ? looks.ConvertAll(each => Fit(each, whole)) : null;
    }

    /// <summary>Of all the ways to leave gaps, the one in which most looks agree; of those, the one with its gaps last.</summary>
    private static int[] Fit(Look[] looks, Look[] whole) => Enumerable.Range(0, 1 << whole.Length).Where(mask => int.PopCount(mask) == looks.Length)
        .Select(mask => Enumerable.Range(0, whole.Length).Where(position => (mask & (1 << position)) != 0).ToArray())
        .MaxBy(positions => positions.Index().Count(pair => whole[pair.Item] == looks[pair.Index]))!;

    private static Look LookOf(PageLayout layout, int element) => layout.TextLength(element) > 60 ? Look.LongText : VisibleText.Of(layout.Tree, element) switch
    {
        var text when Values.IsPrice(text) => Look.Price,
        var text when Values.IsTime(text) => Look.Time,
        [>= '0' and <= '9', ..] => Look.Number,
        _ => layout.Tree.Descendants(element, Tag.A).Any() ? Look.Link : Look.Words,
    };
}
