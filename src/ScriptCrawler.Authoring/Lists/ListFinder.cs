using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>A list on a page.</summary>
/// <param name="Strays">Elements of the same run that are no records, such as a header row.</param>
/// <param name="Region">See <see cref="PageRegions.Weight"/>.</param>
/// <param name="HasPager">Whether links to further pages stand beside it.</param>
internal sealed record FoundList(List<Record> Records, List<int> Strays, double Score, double Region, bool HasPager)
{
    public int Start => Records[0].Head;

    public int End => Records[^1].End;

    public int TextLength => Records.Sum(record => record.TextLength);

    public bool Holds(int node) => Records.Exists(record => record.Holds(node));
}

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
            .Select(Judge).Where(list => list.Score > 0 && around?.Any(list.Holds) != false)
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
        && (Sample.Of(other.Records, SampleSize).Exists(record => better.Holds(record.Head)) || Sample.Of(better.Records, SampleSize).Exists(record => other.Holds(record.Head)));

    /// <summary>A quick guess at the score, to choose the runs that are worth aligning.</summary>
    private double Promise(List<int> run) => Math.Pow(run.Count, 0.7) * RegionOf(run) * Sample.Of(run, 5).Average(element =>
        Math.Sqrt(Math.Min(layout.TextLength(element) + 10, 400)) * Math.Sqrt(Math.Min(layout.Size(element) + 1, 16)));

    private double RegionOf(List<int> run) => Sample.Of(run, 5).Average(regions.Weight);

    private FoundList Judge(List<int> run)
    {
        var records = Record.Of(layout, run);
        var sample = Sample.Of(records, SampleSize);
        var score = new ListScore(sample);
        var strays = sample.Where((_, index) => !score.Fits(index)).Select(record => record.Head).ToList();
        var list = new FoundList(records, strays, 0, RegionOf(run), HasPager: false);
        var share = Math.Min(1, (double)list.TextLength / Math.Max(1, layout.TextLength(Tree.Document)));
        var pagers = Pagers.FindAll(pager => IsBeside(list, pager));

        // What has pages of its own is no slider or widget, whatever its class says.
        var region = list.Region is > 0.15 and < 0.35 && pagers.Exists(pager => tree.Attribute(pager, "href") is [not ('#' or 'j'), ..]) ? 0.8 : list.Region;
        return list with
        {
            Region = region,
            HasPager = pagers.Count > 0,
            Score = Math.Pow(run.Count, 0.7) * score.PerRecord * region * Math.Pow(share + 0.01, 0.25) * (pagers.Count > 0 ? 2 : 1),
        };
    }

    /// <summary>Whether the list is most of the smallest part of the page that holds the pager too.</summary>
    private bool IsBeside(FoundList list, int pager) =>
        tree.AncestorElements(list.Start).FirstOrDefault(outer => outer < pager && Math.Max(pager + 1, list.End) <= tree.End(outer), Tree.None) is not Tree.None and var both
        && list.TextLength >= 0.6 * (layout.TextLength(both) - layout.TextLength(pager));

    /// <summary>A link to the next page, or two links in a row whose texts are consecutive numbers.</summary>
    private bool IsPager(int element)
    {
        if (tree.HtmlTag(element) != Tag.A)
        {
            return layout.TextLength(element) is > 0 and < 200 && layout.Classes(element).Any(name => name.Contains("pagina", StringComparison.OrdinalIgnoreCase)
                || name.Contains("pager", StringComparison.OrdinalIgnoreCase) || name.Contains("paging", StringComparison.OrdinalIgnoreCase));
        }
        var next = layout.TextLength(element) is > 0 and <= 4 ? tree.Find(tree.Key(element), tree.End(element), Math.Min(tree.End(element) + 20, tree.End(Tree.Document))) : Tree.None;
        return tree.HasWord(element, "rel", "next")
            || (next != Tree.None && int.TryParse(tree.StringValue(element).Squish(), out var number) && number < 1000 && tree.StringValue(next).Squish() == $"{number + 1}");
    }
}
