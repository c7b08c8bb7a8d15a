using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>How good a table some records would make: what they have in the same places, and how much of that differs between them.</summary>
internal sealed class ListScore
{
    private const int MostSlots = 150;
    private const int MostColumns = 10;
    private readonly List<(Slot Slot, double Weight)> columns;

    public ListScore(IReadOnlyList<Record> sample)
    {
        Root = SlotAligner.Align(sample, MostSlots);
        columns = [.. Root.All().Select(slot => (Slot: slot, Weight: WeightOf(slot))).Where(column => column.Weight > 0)
            .OrderByDescending(column => column.Weight).Take(MostColumns)];
    }

    public Slot Root { get; }

    /// <summary>The worth of one record. It grows more slowly than the columns, so that three cards are worth more than the row that holds them.</summary>
    public double PerRecord => Math.Pow(columns.Sum(column => column.Weight), 0.85) * (IsOneColumn ? 0.5 : 1) * (IsGroups ? 0.2 : 1);

    /// <summary>Whether the records are little more than links, as a menu's are.</summary>
    public bool IsOneColumn => columns.Count(column => column.Weight > 0.4) < 2;

    /// <summary>Whether the records are mostly lists of links themselves, as the months of an archive are.</summary>
    private bool IsGroups => Root.All().Any(slot => slot.Key is { Ordinal: 0, Tag: not ("p" or "td") }
        && (slot.Repeats || (slot.Key.Tag is "li" or "a" && slot.Parent?.Children.Exists(other => other.Key == slot.Key with { Ordinal = 3 }) == true))
        && slot.All().Any(inner => inner.Key.Tag == "a" && inner.Count * 2 > Root.Count)
        && slot.Places.Sum(first => first.Tree.FollowingElements(first.Node).Prepend(first.Node).Take(100)
            .Where(next => first.Tree.Key(next) == first.Tree.Key(first.Node)).Sum(PageLayout.Of(first.Tree).TextLength))
            > 0.6 * Root.Records.Sum(record => record.TextLength));

    /// <summary>Whether a record has enough of what the others have. A header row, an advertisement or a divider does not.</summary>
    public bool Fits(int record) =>
        columns.Where(column => column.Slot.Elements[record] != Tree.None).Sum(column => column.Weight) >= 0.25 * columns.Sum(column => column.Weight)
        || columns.Exists(column => column.Slot.Elements[record] != Tree.None
            && column.Slot.Line().Take(3).Any(slot => slot.IsHeading || (slot.Key.Class is { } name && Roles.OfName(name) == Roles.Title)));

    private static double WeightOf(Slot slot)
    {
        if (slot.Count * 3 < slot.Records.Count || slot.Line().Skip(1).Any(outer => outer.Repeats))
        {
            return 0;
        }
        var texts = slot.Read((tree, element) => string.Join(' ', Slot.OwnTexts(tree, element).Take(3)));
        var shown = Array.FindAll(texts, text => text.Any(char.IsLetterOrDigit));
        var weight = 0.0;
        if (shown.Length > 0)
        {
            var length = shown.Average(text => Math.Min(PageLayout.LengthOf(text), 150));
            var kind = (slot.Line().Take(3).Any(outer => outer.IsHeading) ? 1.5 : 0)
                + (Values.Mostly(shown, Values.IsPrice) ? 2 : Values.Mostly(shown, Values.IsTime) ? 1.5 : 0);
            weight += Spread(shown, texts.Length) * ((Math.Sqrt(length) / 4) + kind);
        }
        if (slot.Key.Tag is "a" or "img")
        {
            var targets = slot.Read((tree, element) => slot.Key.Tag == "a" ? tree.Attribute(element, "href") : ImageSources.Of(tree, element));
            weight += Spread(Array.FindAll(targets, target => target.Length > 1), targets.Length) * (slot.Key.Tag == "a" ? 0.35 : 1);
        }
        return slot.Repeats ? weight / 2 : weight;
    }

    /// <summary>From 1, for values that all records have and no two share, to 0, for one that never changes.</summary>
    private static double Spread(string[] values, int records) => values.Length < 2 ? 0
        : Math.Pow((double)values.Length / records, 2) * Math.Sqrt((values.Distinct().Count() - 1.0) / (values.Length - 1));
}
