using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Lays records over one another, level by level, to see which of their elements correspond.</summary>
internal static class SlotAligner
{
    private const int MostChildren = 60;
    private const int MostOrdinals = 6;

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
            slot.Children.RemoveAll(child => child.Count == 1 && records.Count > 3
                && !(keepsRare && child.Places[0] is var (tree, element) && PageLayout.Of(tree).Size(element) < 30));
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
        var keyed = Keyed(records, children, inTail);
        var ordinals = new Dictionary<Place, int>();
        var ordered = keyed.SelectMany(all => all).Select(child => child.Key).Distinct().Where(key => key.Tag != "td" && Order(key)).ToHashSet();
        var slots = new OrderedDictionary<SlotKey, Slot>();
        foreach (var (index, record) in records.Index())
        {
            var earlier = new Dictionary<SlotKey, (int Count, int First)>();
            foreach (var (child, key, followsLabel) in keyed[index])
            {
                var (count, first) = earlier.GetValueOrDefault(key, (0, child));
                earlier[key] = (count + 1, first);
                if (!ordered.Contains(key) && (count >= MostOrdinals || (count > 0 && record.Layout.Size(child) > 2 && record.Layout.AreAlike(first, child))))
                {
                    slots[key].Repeats = true;
                    continue;
                }
                var placed = key with { Ordinal = key.Ordinal + ordinals.GetValueOrDefault(new Place(record.Tree, child), count) };
                slots.TryAdd(placed, new Slot(records, slot, placed) { FollowsLabel = followsLabel });
                slots[placed].Elements[index] = child;
            }
        }
        MarkRepeats(slots, ordered);
        slot.Children.AddRange(slots.Values);

        bool Order(SlotKey key)
        {
            var siblings = keyed.ConvertAll(all => all.Where(child => child.Key == key).Select(child => child.Element).ToArray());
            var positions = SiblingOrder.Of(records, siblings) ?? [];
            foreach (var (record, elements, places) in records.Zip(siblings, positions))
            {
                elements.Zip(places).ToList().ForEach(pair => ordinals[new Place(record.Tree, pair.First)] = pair.Second);
            }
            return positions.Count > 0;
        }
    }

    /// <summary>Each child with what tells it from its siblings: its label, its column in a table, or else its tag and class.</summary>
    private static List<List<(int Element, SlotKey Key, bool FollowsLabel)>> Keyed(IReadOnlyList<Record> records, List<int[]> children, bool inTail)
    {
        var classes = new ClassCounts(records, children);
        var labels = records.Zip(children, (record, elements) => Array.ConvertAll(elements, element => Label.Of(record.Layout, element))).ToList();
        var common = Label.CommonTo(labels);
        return [.. records.Select((record, index) =>
        {
            var column = 0;
            return children[index].Zip(labels[index], (child, found) =>
            {
                var label = found is { } known && common.Contains(known.Text) ? known : default;
                var key = record.Tree.Name(child) is "td" or "th" && !label.IsBefore ? new SlotKey("td", Ordinal: column, InTail: inTail)
                    : new SlotKey(record.Tree.Name(child), label.Text is null ? classes.Telling(record.Layout, child) : null, label.Text, InTail: inTail);
                column += int.TryParse(record.Tree.Attribute(child, "colspan"), out var span) ? Math.Clamp(span, 1, MostChildren) : 1;
                return (child, key, label.IsBefore);
            }).ToList();
        })];
    }

    /// <summary>Where the number of like siblings differs between records, a position among them means nothing.</summary>
    private static void MarkRepeats(OrderedDictionary<SlotKey, Slot> slots, HashSet<SlotKey> ordered)
    {
        foreach (var alike in slots.Values.Where(slot => slot.Key.Tag != "td").GroupBy(slot => slot.Key with { Ordinal = 0 })
            .Where(alike => !ordered.Contains(alike.Key)).ToList())
        {
            var first = alike.First();
            var isOneKind = first.Key.Class is { } name ? !NameQuality.IsStyling(name) : first.Key.Tag is "a" or "li" or "p"
                || alike.Count(slot => slot.Count < 0.7 * first.Count) > 2;
            first.Repeats |= isOneKind && alike.Last().Count < 0.7 * first.Count;
            if (first.Repeats)
            {
                alike.Skip(1).ToList().ForEach(slot => slots.Remove(slot.Key));
            }
        }
    }
}
