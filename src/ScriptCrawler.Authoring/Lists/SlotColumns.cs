using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>All that can be read from the slots of some records: texts, links, images and attributes.</summary>
/// <param name="select">The code that runs a selector in a record; "" is the record itself.</param>
internal sealed partial class SlotColumns(IReadOnlyList<Record> records, Func<string, Snippet<Selection>> select)
{
    private const int MostSlots = 1500;
    private readonly SlotSelectors selectors = new();
    private readonly SlotNames names = new();
    private readonly SlotTexts texts = new();

    /// <summary>In document order.</summary>
    public List<(Slot Slot, Column Column)> Find()
    {
        var slots = SlotVariants.Merge(SlotAligner.Align(records, MostSlots, keepsRare: true)).FindAll(slot => slot.Count > 0);
        var links = slots.Where(slot => slot.Key.Tag == "a").ToDictionary(slot => slot, LinkIn);
        List<(Slot Slot, Column Column)> columns = [];
        foreach (var slot in slots)
        {
            var link = slot.Line().Concat(slot.All().Skip(1).Take(4).Where(inner => HasSameText(slot, inner)))
                .Select(links.GetValueOrDefault).FirstOrDefault(found => found is not null);
            foreach (var column in TextsIn(slot).Concat(AttributesOf(slot)))
            {
                column.Link = slot.Repeats ? null : link;
                columns.Add((slot, column));
            }
            columns.AddRange(new[] { links.GetValueOrDefault(slot), slot.Key.Tag == "img" ? ImageIn(slot) : null }.OfType<Column>().Select(column => (slot, column)));
        }
        return columns.FindAll(found => found.Column.Distinct > 0);
    }

    private bool HasSameText(Slot outer, Slot inner) =>
        texts.Of(inner).Zip(texts.Of(outer)).Count(pair => pair.First == "" || pair.First == pair.Second) == records.Count && inner.Count * 2 > outer.Count
        && texts.Of(inner).Any(text => text != "");

    private Func<Snippet<string?>?> Reading(Slot slot, Func<Snippet<Selection>, Snippet<string?>> read) =>
        () => (slot.Parent is null ? "" : selectors.For(slot)) is { } css ? read(select(css)) : null;

    private Column Text(Slot slot, string[] values, Func<Snippet<Selection>, Snippet<string?>> read, double appeal, string? name = null, string? label = null) =>
        new(ColumnKind.Text, values, Reading(slot, read))
        {
            Label = label ?? names.LabelOf(slot, texts),
            Names = [.. SlotNames.Of(slot).Prepend(name).OfType<string>()],
            IsHeading = slot.Line().Take(3).Any(outer => outer.IsHeading),
            Appeal = appeal * Math.Max(SlotNames.AppealOf(slot), Values.Mostly(values, Values.IsOnePrice) ? 0.5 : 0),
            StaysText = slot.Repeats || slot.All().Any(inner => inner.Key.Tag == "sup"),
        };

    private IEnumerable<Column> TextsIn(Slot slot)
    {
        var whole = texts.Of(slot);
        var appeal = texts.IsFragment(slot) || Values.Mostly(whole, Label.IsOne) ? 0.1 : texts.IsComposite(slot) ? Column.CompositeAppeal : 1;
        if (slot is { Repeats: true, Key.Tag: not "p" } && Values.Mostly(whole, text => text.Length < 50))
        {
            yield return Text(slot, slot.Read(JoinedSiblings), Snippets.JoinedTexts, 1.02 * appeal);
            yield break;
        }

        appeal *= slot.Repeats ? 0.5 : AppealAsWrapper(slot);
        appeal *= DatetimeAgrees(slot) switch { true => 0.05, null when slot.Key.Tag == "time" => 0.7, _ => 1 };
        yield return slot is { Key.Label: { } label, FollowsLabel: false }
            ? Text(slot, Array.ConvertAll(whole, text => text.Replace(label, "", StringComparison.Ordinal).Trim()), matches => matches.Text().Without(label), appeal)
            : Text(slot, whole, Snippets.Text, appeal);
        foreach (var piece in texts.PiecesOf(slot))
        {
            yield return Text(slot, piece.Values, piece.ReadFrom, 0.8, label: piece.Label?.Text);
        }
        if (CurrentPriceIn(slot) is { } price)
        {
            yield return price;
        }
    }

    /// <summary>A price that, in a sale, stands after the old one, struck out.</summary>
    private Column? CurrentPriceIn(Slot slot)
    {
        if (slot.Children.Find(child => child.Key.Tag is "del" or "s" or "strike") is not { Key.Tag: var struck } old || old.Count == slot.Count || slot.Parent is null)
        {
            return null;
        }
        var current = slot.Children.Exists(child => child.Key.Tag == "ins") ? "ins" : $"{struck} + *";
        var values = slot.Read((tree, element) =>
            VisibleText.Of(tree, CssQuery.Compile(current).Run(new Place(tree, element), null).Nodes.DefaultIfEmpty(element).First()));
        return !Array.TrueForAll(values, value => value == "" || Values.IsOnePrice(value)) ? null
            : new Column(ColumnKind.Text, values, () => selectors.For(slot) is { } css && !css.Contains(',')
                ? select($"{css} {current}, {css}:not(:has({struck}))").Text() : null)
            {
                Names = [Roles.Price],
                Appeal = 1.2,
            };
    }

    /// <summary>An element that only wraps a value gives way to it, unless the wrapper alone has a name.</summary>
    private double AppealAsWrapper(Slot slot) => texts.CoreOf(slot) switch
    {
        // A heading is there even when its link is not, but may have a badge beside that.
        _ when slot.IsHeading && slot.Children.Find(child => child.Key.Tag == "a") is { } link => HasSameText(slot, link) ? 1.05 : 0.9,
        null => 1,
        { Key.Tag: "time" } => 0.1,
        _ when slot is { Key.Label: not null, FollowsLabel: false } && slot.Children.Count < 3 => 1,
        var core when !texts.Of(core).SequenceEqual(texts.Of(slot)) => 0.4,
        { Key: { Class: null, Tag: not "a" }, IsHeading: false } core => AppealAsWrapper(core) * (slot.Key.Class is null && slot.Key.Tag != "td" ? 0.9 : 1),
        _ => slot.Key.Tag == "td" && names.LabelOf(slot, texts) is not null ? 1 : 0.4,
    };

    private static string JoinedSiblings(Tree tree, int first) => string.Join(", ", tree.FollowingElements(first).Prepend(first).Take(100)
        .Where(element => tree.Key(element) == tree.Key(first)
            && PageLayout.Of(tree).Classes(element).FirstOrDefault() == PageLayout.Of(tree).Classes(first).FirstOrDefault())
        .Select(element => VisibleText.Of(tree, element)));
}
