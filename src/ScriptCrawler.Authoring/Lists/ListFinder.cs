using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Finds a page's lists, and ranks them by how likely each is to be what the page is about.</summary>
internal sealed class ListFinder(Tree tree)
{
    private const int MostRuns = 120;
    private const int SampleSize = 20;
    private const int MostLists = 8;
    private readonly PageLayout layout = PageLayout.Of(tree);
    private readonly PageRegions regions = new(PageLayout.Of(tree));

    private List<int> Pagers => field ??= [.. tree.DescendantElements(Tree.Document).Where(IsPager).Take(60)];

    /// <summary>The best first. No two are made of the same part of the page.</summary>
    /// <param name="around">If given, only lists with a record that holds one of these elements.</param>
    public List<FoundList> Find(IReadOnlyList<int>? around = null)
    {
        var ranked = Runs.On(layout)
            .Where(run => around is null || around.Any(element => element >= run[0] && element < tree.End(tree.Parent(run[^1]))))
            .OrderByDescending(Promise).Take(MostRuns)
            .Select(Judge).Where(list => list.Score > 0 && list.Strays.Count < list.Records.Count && around?.Any(list.Holds) != false)
            .OrderByDescending(list => list.Score);
        List<FoundList> lists = [];
        foreach (var list in ranked.TakeWhile(_ => lists.Count < MostLists))
        {
            if (around is not null || !lists.Exists(better => Overlap(better, list)))
            {
                lists.Add(list);
            }
        }
        return lists;
    }

    private static bool Overlap(FoundList better, FoundList other) => better.Start < other.End && other.Start < better.End
        && (Sample.Of(other.Records, SampleSize).Exists(record => better.Holds(record.Head))
            || Sample.Of(better.Records, SampleSize).Exists(record => other.Holds(record.Head)));

    /// <summary>A quick guess at the score, to choose the runs that are worth aligning.</summary>
    private double Promise(List<int> run) => Math.Pow(run.Count, 0.7) * RegionOf(run) * Sample.Of(run, 5).Average(element =>
        Math.Sqrt(Math.Min(layout.TextLength(element) + 10, 400)) * Math.Sqrt(Math.Min(layout.Size(element) + 1, 16)));

    private double RegionOf(List<int> run) => Math.Round(Sample.Of(run, 5).Average(regions.Weight), 2);

    private FoundList Judge(List<int> run)
    {
        var records = Record.Of(layout, run);
        var sample = Sample.Of(records, SampleSize);
        var score = new ListScore(sample);
        var strays = sample.Where((_, index) => !score.Fits(index)).Select(record => record.Head).Union(HeaderRows.Among(tree, run)).ToList();
        var list = new FoundList(records, strays, RegionOf(run));
        var share = Math.Min(1, (double)list.TextLength / Math.Max(1, layout.TextLength(Tree.Document)));
        var pagers = Pagers.Select(pager => (Link: pager, Around: AroundBoth(list, pager))).Where(pager => pager.Around != Tree.None).ToList();

        // What has pages of its own is no slider or widget, whatever its class says, and a sidebar has no pager in it.
        var isPaged = pagers.Exists(pager => tree.Attribute(pager.Link, "href") is [not ('#' or 'j'), ..]
            && (list.Region is > PageRegions.Sidebar and < 0.35 || (list.Region is > 0.15 and < 0.35 && regions.Weight(pager.Around) < 0.35)));
        var region = isPaged ? 0.8 : list.Region;

        // Of a record and the one element inside it, the outer one, unless only the inner has a name.
        var isWrapped = layout.TextLength(tree.Parent(run[0])) == layout.TextLength(run[0]) && tree.Parent(run[0]) != tree.Parent(run[1]);
        var count = score.IsOneColumn ? Math.Min(run.Count, 25 + (run.Count / 10.0)) : run.Count;
        var weight = region * (pagers.Count > 0 ? 2 : 1) * (list.IsRunningText ? 0.3 : 1) * (!isWrapped ? 1
            : IsNamed(run[0]) && !IsNamed(tree.Parent(run[0])) ? 1.03 : 0.95);
        return list with { Region = region, HasPager = pagers.Count > 0, Score = Math.Pow(count, 0.7) * score.PerRecord * Math.Pow(share + 0.01, 0.25) * weight };
    }

    private bool IsNamed(int element) => layout.Classes(element).Any(name => NameQuality.IsStable(name) && !NameQuality.IsStyling(name));

    /// <summary>The smallest element that holds the list and the pager, if the list is most of it.</summary>
    private int AroundBoth(FoundList list, int pager) =>
        tree.AncestorElements(list.Start)
            .FirstOrDefault(outer => outer < pager && Math.Max(pager + 1, list.End) <= tree.End(outer), Tree.None) is not Tree.None and var both
        && list.TextLength >= 0.6 * (layout.TextLength(both) - layout.TextLength(pager)) ? both : Tree.None;

    /// <summary>A link to the next page, or two links in a row whose texts are consecutive numbers.</summary>
    private bool IsPager(int element)
    {
        if (tree.HtmlTag(element) != Tag.A)
        {
            return layout.TextLength(element) is > 0 and < 200 && layout.Classes(element).Any(name => name.Contains("pagina", StringComparison.OrdinalIgnoreCase)
                || name.Contains("pager", StringComparison.OrdinalIgnoreCase) || name.Contains("paging", StringComparison.OrdinalIgnoreCase));
        }
        var next = layout.TextLength(element) is > 0 and <= 4
            ? tree.Find(tree.Key(element), tree.End(element), Math.Min(tree.End(element) + 20, tree.End(Tree.Document))) : Tree.None;
        return tree.HasWord(element, "rel", "next")
            || (next != Tree.None && int.TryParse(tree.StringValue(element).Squish(), out var number) && number < 1000
                && tree.StringValue(next).Squish() == $"{number + 1}");
    }
}
