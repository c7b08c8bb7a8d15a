using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Finds the CSS selectors that match a list's records and nothing else.</summary>
internal static class RecordSelectors
{
    private const int SampleSize = 40;
    private const int MostSelectors = 6;

    // Each try reads the whole page, so a large page gets fewer.
    private const int NodesForAllTries = 20_000_000;

    /// <summary>The sturdiest first. If none is exact, the one that matches least besides.</summary>
    public static List<string> For(FoundList list)
    {
        var tree = list.Records[0].Tree;
        var run = list.Records.Select(record => record.Head).ToHashSet();
        var strays = list.Strays.ToHashSet();
        var heads = list.Heads.ToList();
        if (heads.Count == 0)
        {
            return [];
        }
        var filter = FilterFor(list, heads);
        var candidates = new PathCandidates(tree, Sample.Of(heads, SampleSize));
        var firstClass = list.Records[0].Layout.Classes(heads[0]).FirstOrDefault(name => NameQuality.IsStable(name) && !NameQuality.IsStyling(name));
        var paths = candidates.All().Where(path => path.Css is not null).OrderBy(path => RankOf(path, firstClass)).Select(path => path.Css!).ToList();
        var tries = Math.Clamp(NodesForAllTries / tree.Count, 20, 500);

        List<(string Css, int Extra)> fitting = [];
        foreach (var css in paths.Take(tries).Union(paths.TakeLast(3)).Append(candidates.Kin.Css!).TakeWhile(_ => fitting.Count(found => found.Extra == 0) < MostSelectors))
        {
            var matches = Run(tree, css);
            var (selector, kept) = filter is not null && list.Strays.Exists(matches.Contains) ? (css + filter, Run(tree, css + filter)) : (css, matches);
            if (heads.Count(kept.Contains) >= (filter is null ? heads.Count : 0.9 * heads.Count))
            {
                fitting.Add((selector, kept.Count(match => (!run.Contains(match) || strays.Contains(match)) && list.Records[0].Layout.ShowsAnything(match))
                    + (2 * heads.Count(head => !kept.Contains(head) && !matches.Contains(head)))));
            }
        }
        var least = fitting.Select(found => found.Extra).DefaultIfEmpty().Min();
        return [.. fitting.Where(found => found.Extra == least).Select(found => found.Css)
            .OrderBy(css => Run(tree, css).Any(match => !list.Records[0].Layout.ShowsAnything(match)))];
    }

    /// <summary>Nothing for a selector that is not valid, as the path to a very deep element is not.</summary>
    public static HashSet<int> Run(Tree tree, string css) => CssQuery.IsValid(css) ? [.. CssQuery.Compile(css).Run(new Place(tree, Tree.Document), null).Nodes] : [];

    /// <summary>A bare tag is exact only by luck, while the first class, or one that calls itself a record, will be on every record.</summary>
    private static double RankOf(ElementPath path, string? firstClass) => path.Rank
        + (path.Css == "article" ? 1 : path.Css!.All(char.IsAsciiLetterOrDigit) ? 4 : 0)
        - (Words.Of(path.Css!) is [_, .., "item" or "product" or "card" or "post" or "result" or "entry" or "tile"] ? 0.5 : 0)
        - (path.Css!.EndsWith($".{firstClass}", StringComparison.Ordinal) ? 0.3 : 0);

    /// <summary>A pseudo-class that the records pass and no stray does, or null.</summary>
    private static string? FilterFor(FoundList list, List<int> heads) => list.Strays.Count == 0 ? null : Filters(list).Distinct().Take(40).FirstOrDefault(filter =>
        CssQuery.Compile(filter).AsFilter(new Place(list.Records[0].Tree, Tree.Document)) is var passes
        && !list.Strays.Exists(stray => passes(stray))
        && heads.Count(head => passes(head)) >= heads.Count - (filter.StartsWith(":not", StringComparison.Ordinal) ? 0 : (list.Records.Count - 1) / 20));

    /// <summary>First those that say what a stray is: one that says what a record must have would drop a record that lacks it.</summary>
    private static IEnumerable<string> Filters(FoundList list)
    {
        var tree = list.Records[0].Tree;
        yield return ":has(td)";
        foreach (var name in list.Records[0].Layout.Classes(list.Strays[0]).Where(NameQuality.IsStable))
        {
            yield return $":not(.{SelectorText.CssName(name)})";
        }
        if (tree.HtmlTag(list.Start) == Tag.Tr)
        {
            yield return ":not(:first-child)";
            yield return ":not(:has([colspan]))";
        }
        var sample = Sample.Of(list.Records.ExceptBy(list.Strays, record => record.Head).ToList(), SampleSize);
        var parts = SlotAligner.Align(sample, mostSlots: 60).All().Skip(1).Where(slot => slot.Count >= 0.9 * sample.Count && !slot.Line().Any(outer => outer.Key.InTail));
        foreach (var step in parts.SelectMany(slot => PathStep.CommonTo(slot.Places)).OrderBy(step => step.Cost))
        {
            yield return $":has({step.Css})";
        }
    }
}
