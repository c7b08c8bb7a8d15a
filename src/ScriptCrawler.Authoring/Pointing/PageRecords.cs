using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Extraction.Tables;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>The records that a callback's loop finds on one page. There are none if it has no loop, or one that is not over elements.</summary>
internal sealed class PageRecords
{
    public PageRecords(Response page, CallbackOutline? callback)
    {
        Page = page;
        var loop = callback?.Loop?.Expression;
        var matches = loop is null ? [] : QueryChain.In(loop, callback!)?.Run(page, null).Select(match => match.Now()).Where(IsElement).ToList() ?? [];
        Rows = matches is [var table, ..] && loop!.Calls().Any(call => call.MethodName() == "Table") ? TableReader.ReadCells(table) : null;
        Records = Rows?.ConvertAll(row => new Record(Layout, Tree.Parent(row.Values.Max()), []))
            ?? Record.Of(Layout, [.. matches.Select(match => match.Node).Distinct().Order()]);
    }

    public Response Page { get; }

    public Tree Tree => Page.Document.Tree;

    public PageLayout Layout => PageLayout.Of(Tree);

    public List<Record> Records { get; }

    /// <summary>For a loop over <c>Table()</c>: each record's cells, by their headings.</summary>
    public List<Dictionary<string, int>>? Rows { get; }

    /// <summary>The number of the record that holds a node, or -1.</summary>
    public int IndexOf(int node) => Records.FindLastIndex(record => record.Holds(node));

    /// <summary>The elements that a field reads in one record.</summary>
    /// <param name="record">-1 for none.</param>
    public List<int> ElementsOf(FieldQuery query, int record) => query.Chain switch
    {
        { Heading: { } heading } => Rows?.ElementAtOrDefault(record)?.GetValueOrDefault(heading) is > TableGrid.NoCell and var cell ? [cell] : [],
        { FromRecord: true } when Rows is not null || record < 0 => [],
        var chain => [.. ElementsAt(chain.Run(Page, record < 0 ? null : new Selector(new Place(Tree, Records[record].Head)))).Take(query.ReadsAll ? int.MaxValue : 1)],
    };

    /// <summary>The same in all the records.</summary>
    public List<int> ElementsOf(FieldQuery query) =>
        query.Chain.FromRecord ? [.. Enumerable.Range(0, Records.Count).SelectMany(record => ElementsOf(query, record)).Distinct()] : ElementsOf(query, -1);

    /// <summary>The matches that are in the page, with a text's or an attribute's element in its place.</summary>
    public IEnumerable<int> ElementsAt(IEnumerable<Selector> matches) => matches.Select(match => match.Now()).Where(place => place.Tree == Tree)
        .Select(place => IsElement(place) ? place.Node : Tree.ParentElement(place.Node)).Where(element => element != Tree.None).Distinct();

    private bool IsElement(Place place) => place.Tree == Tree && Tree.IsElement(place.Node);
}
