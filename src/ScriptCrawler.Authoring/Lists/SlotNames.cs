using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Extraction.Tables;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>What a page and its markup call a slot.</summary>
internal sealed class SlotNames
{
    private const int MostLevels = 3;
    private static readonly string[] NamingAttributes = ["itemprop", "data-testid", "data-test", "data-hook", "data-qa"];
    private readonly Dictionary<Slot, string?> headings = [];
    private readonly Dictionary<Place, TableGrid> grids = [];

    /// <summary>The names of its element and of those just around it, nearest first. The record's own name no field.</summary>
    public static IEnumerable<string> Of(Slot slot) => slot.Line().Take(MostLevels).Where(outer => outer.Parent is not null).SelectMany(outer =>
    {
        var (tree, element) = outer.Places[0];
        var classes = PageLayout.Of(tree).Classes(element).Select(name => NameQuality.IsStable(name) ? name : NameQuality.StemOf(name))
            .Where(name => name is not null && !NameQuality.IsStyling(name)).OrderBy(name => name != outer.Key.Class)
            .Select(name => WithoutPrefix(name!.Split("__")[^1], slot));
        var byTag = outer.Key.Tag switch
        {
            "time" or "address" => outer.Key.Tag,
            "del" or "s" or "strike" => "old price",
            "cite" => "source",
            "a" when tree.Attribute(element, "rel") is "author" or "tag" or "category tag" => tree.Attribute(element, "rel"),
            _ => null,
        };
        return NamingAttributes.Select(name => tree.Attribute(element, name)).Append(byTag).Concat(classes)
            .Append(outer.Key.Tag == "td" ? $"column {outer.Key.Ordinal + 1}" : null).OfType<string>();
    });

    /// <summary>"count" of "shop-card-count" in a record that is a "shop-card".</summary>
    private static string WithoutPrefix(string name, Slot slot)
    {
        var (tree, head) = slot.Line().Last().Places[0];
        var shared = PageLayout.Of(tree).NameWords(head).ToHashSet();
        return Words.Of(name) is [_, ..] words ? string.Join(' ', words.SkipLast(1).SkipWhile(shared.Contains).Append(words[^1])) : name;
    }

    /// <summary>See <see cref="Fields.Column.Appeal"/>.</summary>
    public static double AppealOf(Slot slot) => slot.Line().Where(outer => outer.Parent is not null).Select(outer =>
    {
        var (tree, element) = outer.Places[0];
        var words = PageLayout.Of(tree).Classes(element).SelectMany(Words.Of).ToList();
        var isHidden = words.Exists(word => word is "hide" or "hidden") && !words.Exists(word => word is "xs" or "sm" or "md" or "lg" or "visually" or "overflow")
            || outer.Places.TrueForAll(place => PageLayout.Of(place.Tree).IsStyledAway(place.Node));
        return isHidden ? 0.3
            : outer.Key.Tag is "button" or "label" || words.Exists(word => word is "btn" or "button" or "share" or "tooltip" or "dropdown" or "pagination") ? 0.3
            : outer != slot && outer.Repeats ? 0.4
            : outer.Key.Tag is "del" or "s" or "strike" || words.Exists(word => word is "old" or "was" or "strike" or "compare") ? 0.6
            : 1;
    }).DefaultIfEmpty(1).Min();

    /// <summary>Its label, or the heading of its table's column. Of several values under one label, that names the first.</summary>
    public string? LabelOf(Slot slot, SlotTexts texts) => slot.Line().Take(MostLevels + 1)
        .TakeWhile(outer => !texts.IsComposite(outer) || texts.Of(outer).Zip(texts.Of(slot)).All(pair => pair.First.StartsWith(pair.Second, StringComparison.Ordinal)))
        .Select(outer => outer.Key.Label ?? (outer.Key.Tag == "td" ? HeadingOf(outer) : null))
        .FirstOrDefault(label => label is not null);

    private string? HeadingOf(Slot cell)
    {
        if (headings.TryGetValue(cell, out var known))
        {
            return known;
        }
        var (tree, element) = cell.Places[0];
        var table = tree.AncestorElements(element).FirstOrDefault(outer => tree.HtmlTag(outer) == Tag.Table, Tree.None);
        return headings[cell] = table == Tree.None || cell.Parent?.Parent is not null || cell.Elements[0] == Tree.None ? null
            : (grids.TryGetValue(new(tree, table), out var grid) ? grid : grids[new(tree, table)] = new TableGrid(tree, table)).HeadingOver(element)?.Split(" / ")[0];
    }
}
