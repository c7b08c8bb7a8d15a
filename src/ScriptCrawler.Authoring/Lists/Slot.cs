using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>What tells an element from its siblings, in the same way in every record.</summary>
/// <param name="Label">The words before a value, as written: "Author:".</param>
/// <param name="Ordinal">Counts the siblings that are the same in all the rest; for a table's cell, its column.</param>
/// <param name="InTail">Whether the element follows the record's head, rather than being inside it.</param>
internal readonly record struct SlotKey(string Tag, string? Class = null, string? Label = null, int Ordinal = 0, bool InTail = false);

/// <summary>One place in the structure that a list's records share, with the element that each has there.</summary>
internal sealed class Slot(IReadOnlyList<Record> records, Slot? parent, SlotKey key)
{
    public IReadOnlyList<Record> Records => records;

    public Slot? Parent => parent;

    public SlotKey Key => key;

    /// <summary>For each record, its element or <see cref="Tree.None"/>.</summary>
    public int[] Elements { get; } = [.. Enumerable.Repeat(Tree.None, records.Count)];

    public List<Slot> Children { get; } = [];

    /// <summary>Slots for the same thing in records that are built a little differently. Their elements are in this one too.</summary>
    public List<Slot> Variants { get; } = [];

    /// <summary>Whether records have any number of these in a row, as they have tags or paragraphs.</summary>
    public bool Repeats { get; set; }

    /// <summary>Whether the label is the element before it, rather than the start of its own text.</summary>
    public bool FollowsLabel { get; set; }

    public int Count => Elements.Count(element => element != Tree.None);

    public List<Place> Places => [.. records.Zip(Elements, (record, element) => new Place(record.Tree, element)).Where(place => place.Node != Tree.None)];

    public bool IsHeading => key.Tag is "h1" or "h2" or "h3" or "h4" or "h5" or "h6";

    /// <summary>Itself, its parent, and so on.</summary>
    public IEnumerable<Slot> Line()
    {
        for (var slot = this; slot is not null; slot = slot.Parent)
        {
            yield return slot;
        }
    }

    /// <summary>Itself and all below it, in document order.</summary>
    public IEnumerable<Slot> All()
    {
        var waiting = new Stack<Slot>([this]);
        while (waiting.TryPop(out var slot))
        {
            yield return slot;
            Enumerable.Reverse(slot.Children).ToList().ForEach(waiting.Push);
        }
    }

    public string[] Read(Func<Tree, int, string?> value) =>
        [.. records.Zip(Elements, (record, element) => element == Tree.None ? "" : value(record.Tree, element) ?? "")];

    /// <summary>The pieces of text that are directly in an element, as XPath's text()[normalize-space()] counts them.</summary>
    public static IEnumerable<string> OwnTexts(Tree tree, int element) => OwnTextNodes(tree, element).Select(node => tree.StringValue(node).Squish());

    /// <inheritdoc cref="OwnTexts"/>
    public static IEnumerable<int> OwnTextNodes(Tree tree, int element)
    {
        for (var child = tree.FirstChild(element); child != Tree.None; child = tree.NextSibling(child))
        {
            if (tree.Kind(child) == NodeKind.Text && tree.Peek(child).ContainsAnyExcept(" \t\n\r"))
            {
                yield return child;
            }
        }
    }
}
