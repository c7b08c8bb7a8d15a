using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Extraction.Tables;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace ScriptCrawler.Authoring.Sources;

/// <summary>Reads a table by its headings, with <c>Table()</c>. That fills in merged cells and outlasts a new column, but gives no links.</summary>
internal static class TableRows
{
    private const int MostTries = 60;
    private const int SampleSize = 500;

    /// <summary>Null if the list is not the rows of one table with a header, or is better read cell by cell.</summary>
    public static RecordSet? Read(FoundList list, Response page, Response? nextPage)
    {
        var tree = page.Document.Tree;
        int TableOf(int row) => tree.AncestorElements(row).FirstOrDefault(outer => tree.HtmlTag(outer) == Tag.Table, Tree.None);
        if (tree.HtmlTag(list.Start) != Tag.Tr || list.Records[0].Tail.Length > 0 || TableOf(list.Start) is not (not Tree.None and var table)
            || table != TableOf(list.Records[^1].Head)
            || new TableGrid(tree, table).HeaderHeight == 0 || !(HasMergedCells(list) || IsPlain(list)) || SelectorFor(tree, table, nextPage) is not { } css)
        {
            return null;
        }

        var rows = Snippets.Page.Css(css).Then<IEnumerable<Row>>(".Table()", found => found.Table());
        if (rows.Evaluate(new Scope(page)).ToList() is not [var first, ..] all)
        {
            return null;
        }
        if (first.Count > 2 && all.Exists(IsDivider))
        {
            rows = rows.Then(".Where(row => row.Values.Distinct().Count() > 1)", found => found.Where(row => !IsDivider(row)));
        }
        if (all[^1].FirstOrDefault(cell => cell.Value.Length > 0) is ({ } key, var total) && HeaderRows.IsTotal(total))
        {
            rows = rows.Then($".Where(row => row[{CSharpText.Literal(key)}] != {CSharpText.Literal(total)})", found => found.Where(row => row[key] != total));
        }
        var loop = rows.Then<IEnumerable<object?>>("", found => found);
        var isAlike = nextPage?.Css(css).Table() is [var other, ..] && first.Keys.All(other.ContainsKey);
        var records = RecordSet.Of(loop, isAlike ? [page, nextPage!] : [page]);
        var sample = Sample.Of(records, SampleSize).ConvertAll(record => (Row)record.Item!);
        return new RecordSet(new RecordLoop.Over(loop), records, [.. first.Keys.Select(name => Column.ByName(name, sample))]);
    }

    private static bool IsDivider(Row row) => !row.Values.Distinct().Skip(1).Any();

    private static bool HasMergedCells(FoundList list) => list.Records.ExceptBy(list.Strays, record => record.Head).Any(record => record.Tree.ChildElements(record.Head)
        .Any(cell => record.Tree.Attribute(cell, "rowspan") is not (null or "1") || record.Tree.Attribute(cell, "colspan") is not (null or "1")));

    /// <summary>Whether each cell is just one text.</summary>
    private static bool IsPlain(FoundList list) => Sample.Of(list.Records, 20).Count(record =>
        record.Tree.Descendants(record.Head, Tag.A).Any(link => record.Tree.Attribute(link, "href") is [not '#', ..]) || record.Tree.Descendants(record.Head, Tag.Img).Any()
        || record.Tree.ChildElements(record.Head).Any(cell => record.Layout.Size(cell) > 2)) < 0.3 * Math.Min(20, list.Records.Count);

    /// <summary>One that matches only this table, and one on the next page too.</summary>
    private static string? SelectorFor(Tree tree, int table, Response? nextPage)
    {
        var paths = new PathCandidates(tree, [table]).All().Select(path => path.Css).OfType<string>().ToList();
        var fitting = paths.Take(MostTries).Union(paths.TakeLast(3)).Where(css => RecordSelectors.Run(tree, css).SetEquals([table])).Take(8).ToList();
        return fitting.Find(css => nextPage?.Css(css).Count == 1) ?? fitting.FirstOrDefault();
    }
}
