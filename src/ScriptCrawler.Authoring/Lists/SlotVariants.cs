using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Joins the slots that are one thing in differently built records, as a title is with and without bold around it.</summary>
internal static class SlotVariants
{
    /// <returns>The slots in document order, each with its variants' elements, and without those variants.</returns>
    public static List<Slot> Merge(Slot root)
    {
        var slots = root.All().ToList();
        foreach (var alike in slots.Where(slot => slot.Count < root.Count && !IsStruckOut(slot)).GroupBy(KindOf).ToList())
        {
            var byCount = alike.OrderByDescending(slot => slot.Count).ToList();
            var merged = new Slot(root.Records, byCount[0].Parent, byCount[0].Key) { FollowsLabel = byCount[0].FollowsLabel, Repeats = byCount[0].Repeats };
            foreach (var slot in byCount.Where(slot => slot.Elements.Zip(merged.Elements).All(pair => pair.First == Tree.None || pair.Second == Tree.None)))
            {
                merged.Variants.Add(slot);
                slot.Elements.Zip(merged.Elements, Math.Max).ToArray().CopyTo(merged.Elements, 0);
            }
            if (merged.Variants.Count > 1)
            {
                merged.Children.AddRange(merged.Variants.SelectMany(variant => variant.Children));

                // The largest variant stays, in case no selector fits the whole.
                slots.Insert(slots.IndexOf(byCount[0]), merged);
                slots.RemoveAll(merged.Variants.Skip(1).Contains);
            }
        }
        return slots;
    }

    public static bool IsStruckOut(Slot slot) => slot.Line().Any(outer => outer.Key.Tag is "del" or "s" or "strike");

    private static (SlotKey Own, SlotKey? Around) KindOf(Slot slot) => (
        slot.IsHeading || slot.Key.Tag == "img" ? slot.Key with { Class = null } : slot.Key,
        slot.Line().Skip(1).FirstOrDefault(outer => outer.Key.Tag == "td"
            || (slot.Key.Class is null && !slot.IsHeading && (outer.Key.Class is not null || outer.IsHeading)))?.Key);
}
