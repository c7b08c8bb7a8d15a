using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Where a list is in several parts, each under a heading such as a day or a category, that heading belongs to each record.</summary>
internal static class GroupHeadings
{
    public static Column? Of(IReadOnlyList<Record> records)
    {
        var headings = records.Select(record => new Place(record.Tree, record.Tree.PreviousElement(record.Tree.Parent(record.Head)))).ToList();
        if (headings.Exists(heading => heading.Node == Tree.None) || headings.Distinct().Count(heading => heading.Tree == records[0].Tree) < 2
            || headings.Select(heading => heading.Tree.Name(heading.Node)).Distinct().ToList() is not [['h', >= '2' and <= '6'] tag])
        {
            return null;
        }
        var text = Snippets.Item<Selector>().XPath($"../preceding-sibling::{tag}[1]").Text();
        return new Column(ColumnKind.Text, [.. headings.Select(heading => VisibleText.Of(heading.Tree, heading.Node))], () => text) { Label = "group" };
    }
}
