using System.Runtime.CompilerServices;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>What a redesign has left as it was. The rest says nothing for or against a node.</summary>
/// <param name="HasWord">Whether both designs use a word in their names.</param>
/// <param name="FixedWords">The words that most of the field's values have.</param>
/// <param name="KeepsOrder">Whether a record's parts come in their old order.</param>
internal sealed record LastingTraits(Func<string, bool> HasWord, IReadOnlySet<string> FixedWords, bool KeepsOrder);

/// <summary>What a node is like, apart from the value that it has today.</summary>
internal sealed class Traits
{
    private const int MostInside = 100;
    private const double LabelWeight = 5;
    private const double RoleWeight = 2;
    private static readonly ConditionalWeakTable<Tree, Dictionary<int, string>> Headings = [];
    private readonly (double Weight, int[] Words)[] groups;
    private readonly int[] label;
    private readonly string? role;
    private readonly bool isStruck;
    private readonly bool isMoney;
    private readonly bool isBareNumber;

    public Traits(Place place, ValueReader reader, LastingTraits lasting)
    {
        var (lasts, fixedWords, keepsOrder) = lasting;
        var (tree, page) = (place.Tree, PageValues.Of(place.Tree));
        var element = tree.IsElement(place.Node) ? place.Node : tree.Parent(place.Node);
        var around = tree.AncestorElements(element).Take(3).ToList();
        IEnumerable<string> Lasting(IEnumerable<int> elements) => elements.SelectMany(page.WordsOf).Where(lasts);

        // Elements that hold nothing else say what the value is as much as its own element does.
        var own = around.TakeWhile(outer => !reader.IsContainer && tree.ChildElements(outer).Take(2).Count() == 1
            && page.TextOf(outer) == page.TextOf(element)).Prepend(element).ToList();
        var value = reader.ValueOf(place);
        (isMoney, isBareNumber) = (Meanings.IsMoney(value), value.All(letter => char.IsDigit(letter) || letter is '.' or ','));
        label = reader.IsContainer
            ? []
            : Features.Of(own.Select(outer => LabelOf(tree, outer)).OfType<string>().Take(1).SelectMany(Words.Of));
        role = reader.IsContainer ? null : own.Select(page.RoleOf).FirstOrDefault(found => found is not null);
        isStruck = own.Exists(outer => tree.Name(outer) is "del" or "s" or "strike"
            || page.WordsOf(outer).Any(word => word is "was" or "old" or "former" or "previous" or "prev"));
        var inside = tree.DescendantElements(element).Take(MostInside).ToList();
        var tag = tree.Name(element);
        var positions = around.Take(2).Prepend(element).Select((outer, level) => (4 * PositionOf(tree, outer)) + level);
        string[] neighbours = [Beside(page, place.Node, after: false), Beside(page, place.Node, after: true)];
        groups =
        [
            (1, Features.Of([tag is ['h', >= '1' and <= '6'] ? "h" : tag, tag])),
            (2.5, Features.Of(Lasting(own))),
            (1, Features.Of(Lasting(around.Except(own)))),
            (0.7, Features.Of(around.Select(tree.Name))),
            (keepsOrder && !reader.IsContainer ? 0.7 : 0, Features.Of(positions)),
            (!keepsOrder ? 0 : reader.IsContainer ? 0.3 : 1, Features.Of(neighbours)),
            (reader.IsContainer ? 1.5 : 0.5, Features.Of(inside.Select(tree.Name).Concat(Lasting(inside)))),
            (2, Features.Of(fixedWords.Count == 0 ? [] : ValueShapes.WordsOf(value).Where(fixedWords.Contains))),
            (3.5, reader.IsContainer ? ShapesInside(page, element) : page.ShapesOf(value)),
        ];
    }

    /// <summary>From 0 to 1. What neither has does not count.</summary>
    public double Likeness(Traits other)
    {
        var labels = label.Length > 0 && other.label.Length > 0 ? Features.Overlap(label, other.label) : (double?)null;
        var (sum, weights) = labels is { } shared ? (LabelWeight * shared, LabelWeight) : (0, 0);
        (sum, weights) = role is not null && role == other.role ? (sum + RoleWeight, weights + RoleWeight) : (sum, weights);
        for (var index = 0; index < groups.Length; index++)
        {
            var ((weight, mine), theirs) = (groups[index], other.groups[index].Words);
            if (mine.Length + theirs.Length > 0)
            {
                (sum, weights) = (sum + (weight * Features.Overlap(mine, theirs)), weights + weight);
            }
        }
        var contradicts = labels == 0 || IsStruckUnlike(other) || (role is not null && other.role is not null && role != other.role)
            || (isMoney && other.isBareNumber) || (isBareNumber && other.isMoney);
        return sum / weights * (contradicts ? 0.45 : 1);
    }

    /// <summary>Whether one is marked as a former value and the other is not.</summary>
    public bool IsStruckUnlike(Traits other) => isStruck != other.isStruck;

    private static int PositionOf(Tree tree, int element) =>
        tree.IsElement(element) ? tree.Siblings.PositionOf(element, ofType: false, fromEnd: false) : 0;

    private static string Beside(PageValues page, int node, bool after) => $"{after} {page.PatternOf(page.TextBeside(node, after))}";

    private static int[] ShapesInside(PageValues page, int element)
    {
        var leaves = page.LeavesOf(element).Take(MostInside).ToList();
        var count = Math.Log2(leaves.Count + 1);
        return Features.Of(leaves.SelectMany(page.ShapesOf)
            .Concat(Features.Of([$"count {(int)count}", $"near {(int)(count + 0.5)}", $"within {(int)(count / 2)}"])));
    }

    private static string? LabelOf(Tree tree, int element) => !tree.IsElement(element) ? null
        : tree.Attribute(element, "data-label") ?? Label.Of(PageLayout.Of(tree), element)?.Text
            ?? HeadingsOf(tree).GetValueOrDefault(element);

    private static Dictionary<int, string> HeadingsOf(Tree tree) => Headings.GetValue(tree, _ =>
        tree.Descendants(Tree.Document, Tag.Table).SelectMany(table => TableCells.HeadingsIn(new Place(tree, table)))
            .DistinctBy(pair => pair.Cell).ToDictionary());
}
