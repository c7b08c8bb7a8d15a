using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>Changes a CSS selector so that it takes in, or leaves out, the elements that are like an example.</summary>
internal static class SelectorChanges
{
    private const int MostTries = 60;

    /// <param name="matches">What the selector finds now. Some of them must remain.</param>
    /// <exception cref="EditException">Nothing tells the element from the others.</exception>
    public static string Without(Tree tree, string css, int element, List<int> matches)
    {
        var filter = Filters(tree, element).Distinct().Take(MostTries).Where(CssQuery.IsValid)
            .Select(text => (Text: text, Passes: CssQuery.Compile(text).AsFilter(new Place(tree, Tree.Document))))
            .FirstOrDefault(option => !option.Passes(element) && matches.Exists(match => option.Passes(match))).Text
            ?? throw new EditException("Nothing in the page tells this one from the others.");
        return css.Contains(',') ? $":is({css}){filter}" : css + filter;
    }

    /// <summary>The list's selector, widened to the record that an element is in.</summary>
    /// <exception cref="EditException">The element is in nothing that is like a record.</exception>
    public static string WithRecord(PageRecords page, string css, int element)
    {
        var (tree, heads) = (page.Tree, page.Records.ConvertAll(record => record.Head));
        var around = tree.AncestorElements(element).Prepend(element).Where(outer => heads is [var head, ..] && tree.Key(outer) == tree.Key(head)
            && !heads.Exists(inner => outer < inner && inner < tree.End(outer))).ToList();
        if (around.Count == 0)
        {
            throw new EditException("That is not in anything like the list's records. To take it instead of them, use the List tool.");
        }
        var added = around.OrderByDescending(outer => page.Layout.AreAlike(outer, heads[0])).ThenBy(outer => Math.Abs(page.Layout.Size(outer) - page.Layout.Size(heads[0]))).First();
        var own = new PathCandidates(tree, [added]);
        var wanted = RecordSelectors.Run(tree, own.Kin.Css!);
        string? Exact(PathCandidates candidates, IEnumerable<int> elements) => candidates.All().Select(path => path.Css).OfType<string>().Take(MostTries)
            .FirstOrDefault(option => RecordSelectors.Run(tree, option).SetEquals(elements));
        return Exact(new PathCandidates(tree, [heads[0], heads[^1], added]), wanted.Union(heads)) ?? $"{css}, {Exact(own, wanted) ?? own.Kin.Css}";
    }

    /// <summary>What the element is comes first, then what it has in it, and last what it says.</summary>
    private static IEnumerable<string> Filters(Tree tree, int element)
    {
        IEnumerable<string> ClassesOf(int node) => PageLayout.Of(tree).Classes(node).Where(NameQuality.IsStable).Select(name => $".{SelectorText.CssName(name)}");
        var text = tree.StringValue(element).Trim();
        return ClassesOf(element).Concat(tree.DescendantElements(element).SelectMany(ClassesOf).Select(name => $":has({name})").Take(MostTries / 2))
            .Concat(text.Length is > 0 and < 40 && !text.Any(char.IsControl) ? [$":contains({SelectorText.CssString(text)})"] : []).Select(test => $":not({test})");
    }
}
