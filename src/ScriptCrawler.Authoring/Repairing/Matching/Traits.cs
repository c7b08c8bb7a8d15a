using System.Runtime.CompilerServices;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>What a node is like, apart from the value that it has today.</summary>
internal sealed class Traits
{
    private const int MostInside = 200;
    private static readonly ConditionalWeakTable<Tree, Dictionary<int, string>> Headings = [];
    private readonly (double Weight, HashSet<string> Features)[] groups;
    private readonly HashSet<string> label;
    private readonly string? role;
    private readonly bool isStruck;

    /// <param name="lasts">Whether both designs use a word in their names. One that was renamed says nothing for or against.</param>
    /// <param name="fixedWords">The words that most of the field's values have.</param>
    public Traits(Place place, ValueReader reader, Func<string, bool> lasts, IReadOnlySet<string> fixedWords)
    {
        var (tree, page) = (place.Tree, PageValues.Of(place.Tree));
        var element = tree.IsElement(place.Node) ? place.Node : tree.Parent(place.Node);
        var around = tree.AncestorElements(element).Take(3).ToList();
        IEnumerable<string> Lasting(IEnumerable<int> elements) => elements.SelectMany(page.NamesOf).SelectMany(Words.Of).Where(lasts);

        // Elements that hold nothing else say what the value is as much as its own element does.
        var own = around.TakeWhile(outer => !reader.IsContainer && tree.ChildElements(outer).Take(2).Count() == 1
            && page.TextOf(outer) == page.TextOf(element)).Prepend(element).ToList();
        var value = reader.ValueOf(place);
        label = reader.IsContainer ? [] : [.. own.Select(outer => LabelOf(tree, outer)).OfType<string>().Take(1).SelectMany(Words.Of)];
        role = reader.IsContainer ? null : own.SelectMany(page.NamesOf).Select(Roles.OfName).FirstOrDefault(found => found is not null);
        isStruck = own.Exists(outer => tree.Name(outer) is "del" or "s" or "strike"
            || page.NamesOf(outer).SelectMany(Words.Of).Any(word => word is "was" or "old" or "former" or "previous" or "prev"));
        var inside = tree.DescendantElements(element).Take(MostInside).ToList();
        groups =
        [
            (1, [tree.Name(element) is ['h', >= '1' and <= '6'] ? "h" : tree.Name(element), tree.Name(element)]),
            (2.5, [.. Lasting(own), .. role is null ? [] : new[] { $"role {role}" }]),
            (1, [.. Lasting(around.Except(own))]),
            (0.7, [.. around.Select(tree.Name)]),
            (reader.IsContainer ? 0 : 0.7, [.. around.Take(2).Prepend(element).Select((outer, level) => $"{level} {PositionOf(tree, outer)}")]),
            (reader.IsContainer ? 0.3 : 1, [Beside(page, place.Node, after: false), Beside(page, place.Node, after: true)]),
            (reader.IsContainer ? 1.5 : 0.5, [.. inside.Select(tree.Name), .. Lasting(inside)]),
            (2, [.. ValueShapes.WordsOf(value).Where(fixedWords.Contains)]),
            (3.5, reader.IsContainer ? [.. ShapesInside(page, element)] : [.. ValueShapes.Of(value)]),
        ];
    }

    /// <summary>From 0 to 1.</summary>
    public double Likeness(Traits other)
    {
        var (sum, weights) = (0.0, 0.0);
        foreach (var ((weight, mine), (_, theirs)) in groups.Zip(other.groups))
        {
            Add(weight, mine, theirs);
        }
        if (label.Count > 0 && other.label.Count > 0)
        {
            Add(5, label, other.label);
        }
        return sum / weights * (Contradicts(other) ? 0.5 : 1);

        void Add(double weight, HashSet<string> mine, HashSet<string> theirs)
        {
            if (mine.Count + theirs.Count > 0)
            {
                var shared = mine.Count(theirs.Contains);
                (sum, weights) = (sum + (weight * shared / (mine.Count + theirs.Count - shared)), weights + weight);
            }
        }
    }

    /// <summary>Whether one is marked as a former value and the other is not.</summary>
    public bool IsStruckUnlike(Traits other) => isStruck != other.isStruck;

    private static int PositionOf(Tree tree, int element) => tree.IsElement(element) ? tree.Siblings.PositionOf(element, ofType: false, fromEnd: false) : 0;

    private static string Beside(PageValues page, int node, bool after) => $"{after} {ValueShapes.Pattern(page.TextBeside(node, after))}";

    private static IEnumerable<string> ShapesInside(PageValues page, int element)
    {
        var leaves = page.LeavesOf(element).Take(MostInside).ToList();
        var count = Math.Log2(leaves.Count + 1);
        return leaves.SelectMany(ValueShapes.Of).Where(shape => !shape.StartsWith("about", StringComparison.Ordinal))
            .Concat([$"count {(int)count}", $"near {(int)(count + 0.5)}", $"within {(int)(count / 2)}"]);
    }

    private static string? LabelOf(Tree tree, int element) => !tree.IsElement(element) ? null
        : tree.Attribute(element, "data-label") ?? Label.Of(PageLayout.Of(tree), element)?.Text ?? HeadingsOf(tree).GetValueOrDefault(element);

    private static Dictionary<int, string> HeadingsOf(Tree tree) => Headings.GetValue(tree, _ =>
        tree.Descendants(Tree.Document, Tag.Table).SelectMany(table => TableCells.RowsOf(new Place(tree, table))).SelectMany(row => row.Cells)
            .Where(cell => !cell.Key.StartsWith("Column ", StringComparison.Ordinal))
            .DistinctBy(cell => cell.Value).ToDictionary(cell => cell.Value, cell => cell.Key));

    private bool Contradicts(Traits other) => IsStruckUnlike(other)
        || (role is not null && other.role is not null && role != other.role)
        || (label.Count > 0 && other.label.Count > 0 && !label.Overlaps(other.label));
}
