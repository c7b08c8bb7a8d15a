using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>Traces an item's values back to a page.</summary>
internal static class ValueSources
{
    /// <summary>The number of the record that shows the most of an item's values, or -1.</summary>
    /// <param name="likely">Wins among equals.</param>
    public static int RecordOf(PageRecords page, IReadOnlyList<string> values, int likely) => page.Records.Index()
        .Select(each =>
        {
            var (tree, record) = (page.Tree, each.Item);
            var text = string.Join(' ', record.Tail.Prepend(record.Head).Select(part => VisibleText.Of(tree, part)));
            var urls = Enumerable.Range(record.Head, record.End - record.Head).Where(node => tree.HtmlTag(node) == Tag.A)
                .Select(link => page.Page.Resolve(tree.Attribute(link, "href"))).ToHashSet();
            return (each.Index, Shown: values.Count(value => value != "" && (urls.Contains(value) || text.Contains(value, StringComparison.Ordinal))));
        })
        .OrderByDescending(each => each.Shown).ThenBy(each => Math.Abs(each.Index - likely)).Select(each => each.Index).FirstOrDefault(-1);

    /// <summary>The elements that a value came from: by the field's selector if it has one, or else by the text.</summary>
    public static List<int> ElementsOf(PageRecords page, int record, FieldQuery? query, string value) =>
        query is not null && page.ElementsOf(query, record) is [_, ..] read ? read
        : TextFinder.Plain(value) == "" ? []
        : [.. TextFinder.Find(page.Tree, value.Split('\n')[0]).Select(seen => seen.Element).OrderBy(element => record >= 0 && !page.Records[record].Holds(element)).Take(1)];
}
