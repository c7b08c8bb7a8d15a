using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Sources;

/// <summary>A list in a page's HTML.</summary>
/// <param name="shown">Elements that the user has pointed at. Their records are always in the sample.</param>
internal sealed class HtmlList(Response page, FoundList list, IReadOnlyList<int> shown) : RecordSource(page)
{
    public FoundList Found => list;

    public override int Count => list.Records.Count - list.Strays.Count;

    public override string Place => "on the page";

    private List<string> Selectors => field ??= RecordSelectors.For(list);

    public override IEnumerable<Paging> Pagings() => [Paging.ByLinkOn(Page)];

    public override bool IsRepeatedBy(Response nextPage) =>
        Selectors is [var css, ..] && nextPage.Css(css).Select(match => match.Text()).SequenceEqual(Page.Css(css).Select(match => match.Text()));

    public override RecordSet? Read(Response? nextPage)
    {
        if (TableRows.Read(list, Page, nextPage) is { } table)
        {
            return table;
        }
        if (Selectors.Count == 0)
        {
            return null;
        }
        var css = nextPage is null ? Selectors[0] : BestOn(nextPage);
        var loop = Snippets.Page.Css(css).Then<IEnumerable<object?>>("", matches => matches);
        Response[] pages = nextPage is null ? [Page] : [Page, nextPage];
        var sample = pages.Select(each => each.Document.Tree).SelectMany(tree => SampleOf(Record.Of(PageLayout.Of(tree), [.. RecordSelectors.Run(tree, css).Order()])));
        return new RecordSet(new RecordLoop.Over(loop), RecordSet.Of(loop, pages), ColumnsOf([.. sample]));
    }

    protected override List<Column> FindColumns() =>
        TableRows.Read(list, Page, null)?.Columns ?? ColumnsOf(SampleOf([.. list.Records.ExceptBy(list.Strays, record => record.Head)]));

    private static List<Column> ColumnsOf(List<Record> records) => records.Count == 0 ? []
        : [.. new SlotColumns(records, Snippets.InRecord).Find().Select(found => found.Column).Append(GroupHeadings.Of(records)).OfType<Column>()];

    private List<Record> SampleOf(List<Record> records) =>
        [.. Sample.Of(records, SampleSize).Union(records.Where(record => record.Tree == Page.Document.Tree && shown.Any(record.Holds))).OrderBy(record => record.Head)];

    /// <summary>Of the selectors that are right here, the one that agrees best with a list that is found there afresh.</summary>
    private string BestOn(Response nextPage)
    {
        var tree = nextPage.Document.Tree;
        var matches = Selectors.ConvertAll(css => RecordSelectors.Run(tree, css));
        if (matches.TrueForAll(matches[0].SetEquals))
        {
            return Selectors[0];
        }
        var lists = new ListFinder(tree).Find().ConvertAll(found => found.Heads.ToList());
        var there = lists.Find(heads => matches.Exists(found => found.Overlaps(heads))) ?? [];
        return Selectors.Zip(matches)
            .MaxBy(pair => (double)there.Count(pair.Second.Contains) / Math.Max(1, pair.Second.Union(there).Count()) + (pair.Second.Count > 0 ? 1 : 0)).First;
    }
}
