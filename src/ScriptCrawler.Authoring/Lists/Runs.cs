using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Finds the runs of like elements on a page. Each may be the records of a list.</summary>
internal static class Runs
{
    public const int Shortest = 3;

    // Cards in the rows of a grid, or entries under several headings, are cousins up to this far up.
    private const int FarthestCousins = 4;
    private const int MostClasses = 6;

    /// <summary>Siblings and cousins that share a tag, or a tag and a class. Each run is in document order, and is given once.</summary>
    public static IEnumerable<List<int>> On(PageLayout layout)
    {
        var tree = layout.Tree;
        var runs = new Dictionary<(int Ancestor, int Path, string? Class), List<int>>();
        var paths = new Dictionary<(int Inner, int Key), int>();
        for (var element = Tree.Document + 1; element < tree.End(Tree.Document); element++)
        {
            if (tree.IsElement(element) && !layout.ShowsAnything(element))
            {
                element = tree.End(element) - 1;
            }
            else if (tree.IsElement(element) && (layout.Size(element) > 0 || CanStandAlone(tree.HtmlTag(element))))
            {
                Add(element);
            }
        }
        return runs.Where(run => run.Value.Count >= Shortest || (run is { Key.Class: { } name, Value: [var first, var second] } && IsPair(layout, name, first, second)))
            .Select(run => run.Value).DistinctBy(run => (run[0], run[^1], run.Count));

        void Add(int element)
        {
            var (path, inner) = (0, element);
            for (var level = 1; level <= FarthestCousins && tree.ParentElement(inner) is not Tree.None and var ancestor; level++, inner = ancestor)
            {
                paths.TryAdd((path, tree.Key(inner)), paths.Count + 1);
                path = paths[(path, tree.Key(inner))];
                foreach (var name in layout.Classes(element).Take(MostClasses).Append(null))
                {
                    (runs.TryGetValue((ancestor, path, name), out var run) ? run : runs[(ancestor, path, name)] = []).Add(element);
                }
            }
        }
    }

    /// <summary>Two are a list only if they are plainly of one kind, and not the two columns of a layout.</summary>
    private static bool IsPair(PageLayout layout, string name, int first, int second) => layout.Tree.Parent(first) == layout.Tree.Parent(second)
        && layout.Size(first) is > 1 and < 60 && layout.AreAlike(first, second) && NameQuality.IsStable(name) && !NameQuality.IsStyling(name);

    private static bool CanStandAlone(Tag tag) => tag is Tag.A or Tag.Li or Tag.Dt or Tag.H2 or Tag.H3 or Tag.H4 or Tag.H5;
}
