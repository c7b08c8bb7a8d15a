using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Lays records over one another, level by level, to see which of their elements correspond.</summary>
internal static partial class SlotAligner
{
    private const int MostChildren = 60;
    private const int MostOrdinals = 6;
    private const int LongestLabel = 30;

    /// <param name="keepsRare">Keeps what only one record has, which may be a variant of what the others have.</param>
    /// <returns>The slot of the records' heads.</returns>
    public static Slot Align(IReadOnlyList<Record> records, int mostSlots, bool keepsRare = false)
    {
        var root = new Slot(records, null, new SlotKey(records[0].Tree.Name(records[0].Head)));
        records.Select(record => record.Head).ToArray().CopyTo(root.Elements, 0);
        var waiting = new Queue<Slot>([root]);
        for (var done = 0; done < mostSlots && waiting.TryDequeue(out var slot); done++)
        {
            AddChildren(slot, inTail: false);
            if (slot == root)
            {
                AddChildren(slot, inTail: true);
            }
            slot.Children.RemoveAll(child => child.Count == 1 && records.Count > 3 && !(keepsRare && child.Places[0] is var (tree, element) && PageLayout.Of(tree).Size(element) < 30));
            slot.Children.ForEach(waiting.Enqueue);
        }
        return root;
    }

    private static void AddChildren(Slot slot, bool inTail)
    {
        var records = slot.Records;
        var children = records.Zip(slot.Elements, (record, element) =>
            (inTail ? record.Tail : element == Tree.None ? [] : record.Tree.ChildElements(element))
            .Where(child => !record.Layout.IsLeftOut(child)).Take(MostChildren).ToArray()).ToList();
        var classes = new ClassCounts(records, children);
        var labels = CommonLabels(records, children);
        var slots = new OrderedDictionary<SlotKey, Slot>();
        foreach (var (index, record) in records.Index())
        {
            var earlier = new Dictionary<SlotKey, (int Count, int First)>();
            var column = 0;
            foreach (var child in children[index])
            {
                var label = LabelOf(record.Layout, child) is { } found && labels.Contains(found.Text) ? found : default;
                var key = new SlotKey(record.Tree.Name(child), label.Text is null ? classes.Telling(record.Layout, child) : null, label.Text, InTail: inTail);
                var (count, first) = earlier.GetValueOrDefault(key, (0, child));
                earlier[key] = (count + 1, first);
                if (key.Tag is "td" or "th" && !label.IsBefore)
                {
                    key = new SlotKey("td", Ordinal: column, InTail: inTail);
                    column += int.TryParse(record.Tree.Attribute(child, "colspan"), out var span) ? Math.Clamp(span, 1, MostChildren) : 1;
                }
                else if (count >= MostOrdinals || (count > 0 && record.Layout.Size(child) > 2 && record.Layout.AreAlike(first, child)))
                {
                    slots[key].Repeats = true;
                    continue;
                }
                else
                {
                    key = key with { Ordinal = count };
                }
                slots.TryAdd(key, new Slot(records, slot, key) { FollowsLabel = label.IsBefore });
                slots[key].Elements[index] = child;
            }
        }
        MarkRepeats(slots);
        slot.Children.AddRange(slots.Values);
    }

    /// <summary>Where the number of like siblings differs between records, a position among them means nothing.</summary>
    private static void MarkRepeats(OrderedDictionary<SlotKey, Slot> slots)
    {
        foreach (var alike in slots.Values.Where(slot => slot.Key.Tag != "td").GroupBy(slot => slot.Key with { Ordinal = 0 }).ToList())
        {
            var first = alike.First();
            var isOneKind = first.Key.Class is { } name ? !NameQuality.IsStyling(name) : first.Key.Tag is "a" or "li" or "p" || alike.Count(slot => slot.Count < 0.7 * first.Count) > 2;
            first.Repeats |= isOneKind && alike.Last().Count < 0.7 * first.Count;
            if (first.Repeats)
            {
                alike.Skip(1).ToList().ForEach(slot => slots.Remove(slot.Key));
            }
        }
    }

    /// <summary>A label is in several records. A title with a colon in it is not.</summary>
    private static HashSet<string> CommonLabels(IReadOnlyList<Record> records, List<int[]> children) =>
    [
        .. records.Zip(children).SelectMany(pair => pair.Second.Select(child => LabelOf(pair.First.Layout, child)?.Text).OfType<string>().Distinct())
            .CountBy(label => label).Where(label => label.Value >= Math.Max(Math.Min(2, records.Count), 0.25 * records.Count)).Select(label => label.Key),
    ];

    private static (string Text, bool IsBefore)? LabelOf(PageLayout layout, int element)
    {
        var tree = layout.Tree;
        if (tree.PreviousElement(element) is not Tree.None and var before && layout.TextLength(before) is > 0 and <= LongestLabel && !HasTextBetween(tree, before, element)
            && VisibleText.Of(tree, before) is var text && tree.HtmlTag(element) is not (Tag.Dt or Tag.Th or Tag.Br)
            && (tree.HtmlTag(before) is Tag.Dt or Tag.Th || (text is [_, .., ':' or '：'] && !text.Any(char.IsDigit))))
        {
            return (text, true);
        }
        return layout.TextLength(element) is > 0 and < 200 && layout.Size(element) <= 4 && tree.HtmlTag(element) is Tag.Li or Tag.P or Tag.Div or Tag.Span or Tag.Dd
            && LeadingLabel().Match(VisibleText.Of(tree, element)) is { Success: true } label
            ? (label.Value, false)
            : null;
    }

    private static bool HasTextBetween(Tree tree, int first, int second) =>
        Enumerable.Range(tree.End(first), second - tree.End(first)).Any(node => tree.Kind(node) == NodeKind.Text && !tree.Peek(node).IsWhiteSpace());

    [GeneratedRegex(@"^\p{L}[\p{L}\p{M} .'’]{0,24}[:：](?=\s*[^\s/])")]
    private static partial Regex LeadingLabel();
}
