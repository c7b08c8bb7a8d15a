using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>The texts of slots, and which of them are one value rather than several run together or a part of one.</summary>
internal sealed class SlotTexts
{
    // Longer text is a page rather than a field, and reading it at every level would take quadratic time.
    private const int LongestText = 30_000;
    private readonly Dictionary<Slot, string[]> texts = [];
    private readonly Dictionary<Slot, bool> wholes = [];
    private readonly Dictionary<Slot, List<TextPiece>> pieces = [];
    private readonly Dictionary<Slot, int> counts = [];

    public string[] Of(Slot slot) => texts.TryGetValue(slot, out var known) ? known
        : texts[slot] = slot.Read((tree, element) => PageLayout.Of(tree).TextLength(element) is > 0 and <= LongestText ? VisibleText.Of(tree, element) : "");

    /// <summary>Whether it holds several values, each of which can be a field.</summary>
    public bool IsComposite(Slot slot) => CountValues(slot) > 1;

    /// <summary>The one child that holds all that differs between records, if there is one.</summary>
    public Slot? CoreOf(Slot slot) => !IsComposite(slot) && VaryingPieces(slot).Count == 0 && Parts(slot).ToList() is [var only] && only.Count == slot.Count
        && (!IsWhole(slot) || Of(only).SequenceEqual(Of(slot))) ? only : null;

    /// <summary>Whether it is only a part of one value, as a bold word is of a sentence, or the cents of a price.</summary>
    public bool IsFragment(Slot slot) => slot.Line().Skip(1).Any(outer => IsWhole(outer) && !Of(outer).SequenceEqual(Of(slot)))
        && !(slot.Key.Class is not null && (IsAmount(slot) || Values.Mostly(Of(slot), Values.IsTime)));

    /// <summary>The texts between a composite's elements that differ between records.</summary>
    public IEnumerable<TextPiece> PiecesOf(Slot slot) => IsComposite(slot) ? VaryingPieces(slot) : [];

    private List<TextPiece> VaryingPieces(Slot slot) => pieces.TryGetValue(slot, out var known) ? known : pieces[slot] = TextPiece.In(slot);

    private static bool Varies(string[] values) => values.Where(value => value.Any(char.IsLetterOrDigit)).Distinct().Skip(Math.Min(1, values.Length - 1)).Any();

    private bool IsAmount(Slot slot) => Values.Mostly(Of(slot), Values.IsOnePrice);

    /// <summary>The children that most records have, and whose text differs between them.</summary>
    private IEnumerable<Slot> Parts(Slot slot) => slot.Children.Where(child => child.Count * 2 > slot.Count && Varies(Of(child)) && !Values.Mostly(Of(child), Label.IsOne));

    private int CountValues(Slot slot) => counts.TryGetValue(slot, out var known) ? known
        : counts[slot] = IsWhole(slot) ? 1 : slot.Line().Skip(40).Any() ? 2 : Parts(slot).Sum(part => Math.Max(1, CountValues(part))) + VaryingPieces(slot).Count;

    private bool IsWhole(Slot slot) =>
        wholes.TryGetValue(slot, out var known) ? known : wholes[slot] = slot.Children.Count > 0 && !VaryingPieces(slot).Exists(piece => piece.Label is not null)
        && (IsPhrase(slot) || IsProse(slot) || IsSplitValue(slot));

    /// <summary>A price or a date whose parts are styled apart.</summary>
    private bool IsSplitValue(Slot slot) => (IsAmount(slot) || Values.Mostly(Of(slot), text => text.Length < 20 && Values.IsTime(text)))
        && Parts(slot).All(part => Values.Mostly(Of(part), text => text.Length < 5 || text.Any(char.IsDigit)) || Of(part).Distinct().Count() <= 12 && !IsAmount(slot));

    /// <summary>A line with some of its words marked, as search results have. Its pieces of text are then not in the same places in every record.</summary>
    private static bool IsPhrase(Slot slot) =>
        (slot.Key.Tag is "a" or "cite" || slot.IsHeading
            || slot.Places.CountBy(place => Slot.OwnTexts(place.Tree, place.Node).Count()).Max(same => same.Value) < 0.7 * slot.Count)
        && slot.All().Skip(1).All(inner => inner.Key is { Tag: "b" or "strong" or "em" or "i" or "mark" or "font" or "wbr" or "br" or "span", Class: null });

    /// <summary>Running text: much of it stands directly in the element or in its paragraphs, and no title or named part is in every record.</summary>
    private bool IsProse(Slot slot)
    {
        var own = slot.Read((tree, element) => string.Concat(Slot.OwnTexts(tree, element).Take(20)));
        var paragraphs = slot.Children.FindAll(child => child.Key is { Tag: "p", Class: null, Label: null } && (child.Repeats || child.Key.Ordinal > 0));
        var length = own.Concat(paragraphs.SelectMany(Of)).Sum(text => PageLayout.LengthOf(text)) / Math.Max(1, slot.Count);
        return length > 40 && !Parts(slot)
            .Any(part => part.Count >= 0.9 * slot.Count && !part.Repeats && (part.IsHeading || part.Key.Class is not null || part.Key.Label is not null
            || (part.Key.Tag is "a" or "b" or "strong" && part == slot.Children[0]
                && Of(part).Zip(Of(slot)).All(pair => pair.Second.StartsWith(pair.First, StringComparison.Ordinal)))));
    }
}
